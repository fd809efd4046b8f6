apiVersion: apps/v1
kind: Deployment
metadata:
  name: ogive-gateway
spec:
  minReadySeconds: 10
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: gateway
  template:
    metadata:
      labels:
        app.kubernetes.io/name: ogive
        app.kubernetes.io/component: gateway
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "7490"
    spec:
      # The drain, and then 30 s for calls in hand.
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: gateway
      containers:
        - name: ogive
          image: ogive
          args: [gateway, --grpc-port=7450, --http-port=7480, --operator-port=7490, --drain-seconds=5]
          envFrom:
            - configMapRef:
                name: ogive-settings
          env:
            - name: OGIVE_POSTGRES
              valueFrom:
                secretKeyRef:
                  name: ogive-postgres
                  key: connection
          ports:
            - {name: grpc, containerPort: 7450}
            - {name: http, containerPort: 7480}
            - {name: operator, containerPort: 7490}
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
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 512Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: ogive-gateway
spec:
  selector:
    app.kubernetes.io/name: ogive
    app.kubernetes.io/component: gateway
  ports:
    - {name: grpc, port: 7450, targetPort: grpc}
    - {name: http, port: 7480, targetPort: http}
---
# A gRPC client keeps one connection, so it is balanced only if it is told of every pod.
apiVersion: v1
kind: Service
metadata:
  name: ogive-gateway-headless
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: ogive
    app.kubernetes.io/component: gateway
  ports:
    - {name: grpc, port: 7450, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ogive-gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: gateway
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ogive-gateway
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: ogive-gateway}
  minReplicas: 1
  maxReplicas: 2
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
