# Servers of a new version exit, and are restarted, until this has run. Those of the old version serve meanwhile.
apiVersion: batch/v1
kind: Job
metadata:
  name: ogive-migration
spec:
  backoffLimit: 10
  # A Job cannot be changed, so this one must be gone before the next version is applied.
  ttlSecondsAfterFinished: 300
  template:
    metadata:
      labels:
        app.kubernetes.io/name: ogive
        app.kubernetes.io/component: migration
    spec:
      restartPolicy: Never
      containers:
        - name: ogive
          image: ogive
          args: [migrate]
          env:
            - name: OGIVE_POSTGRES
              valueFrom:
                secretKeyRef:
                  name: ogive-postgres
                  key: connection
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 256Mi}
