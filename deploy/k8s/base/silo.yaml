apiVersion: apps/v1
kind: Deployment
metadata:
  name: ogive-silo
spec:
  minReadySeconds: 10
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: silo
  template:
    metadata:
      labels:
        app.kubernetes.io/name: ogive
        app.kubernetes.io/component: silo
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "7490"
    spec:
      # Calls in hand and grains get 30 s to finish.
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: silo
      containers:
        - name: ogive
          image: ogive
          args: [silo, --http-port=7480, --operator-port=7490, --silo-port=11111, --orleans-gateway-port=30000]
          envFrom:
            - configMapRef:
                name: ogive-settings
          env:
            - name: OGIVE_POSTGRES
              valueFrom:
                secretKeyRef:
                  name: ogive-postgres
                  key: connection
            - name: OGIVE_ADVERTISE
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
          ports:
            - {name: http, containerPort: 7480}
            - {name: operator, containerPort: 7490}
            - {name: silos, containerPort: 11111}
            - {name: gateways, containerPort: 30000}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 1
            failureThreshold: 120
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 2
            timeoutSeconds: 4
            failureThreshold: 3
          # Jobs take up to half of the cores that the limit gives.
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
---
# For monitoring only. Silos and gateways reach a silo at the address that it has put in PostgreSQL.
apiVersion: v1
kind: Service
metadata:
  name: ogive-silo
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: ogive
    app.kubernetes.io/component: silo
  ports:
    - {name: operator, port: 7490, targetPort: operator}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ogive-silo
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: silo
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ogive-silo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: ogive-silo}
  minReplicas: 1
  maxReplicas: 2
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  # A silo that leaves takes its grains' caches with it, so they leave one at a time.
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - {type: Pods, value: 1, periodSeconds: 300}
