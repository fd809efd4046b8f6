apiVersion: apps/v1
kind: Deployment
metadata:
  name: ogive-silo
spec:
  template:
    spec:
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: silo
      containers:
        - name: ogive
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {cpu: "4", memory: 4Gi}
          volumeMounts:
            - {name: cluster-tls, mountPath: /etc/ogive/cluster, readOnly: true}
      volumes:
        - name: cluster-tls
          secret:
            secretName: ogive-cluster-tls
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ogive-silo
spec:
  minReplicas: 3
  # Each silo may open 23 connections to PostgreSQL.
  maxReplicas: 6
