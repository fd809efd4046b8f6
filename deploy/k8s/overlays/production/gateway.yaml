apiVersion: apps/v1
kind: Deployment
metadata:
  name: ogive-gateway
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
              app.kubernetes.io/component: gateway
      containers:
        - name: ogive
          env:
            - {name: OGIVE_TLS_CERTIFICATE, value: /etc/ogive/tls/tls.crt}
            - {name: OGIVE_TLS_KEY, value: /etc/ogive/tls/tls.key}
          startupProbe:
            httpGet: {scheme: HTTPS}
          livenessProbe:
            httpGet: {scheme: HTTPS}
          readinessProbe:
            httpGet: {scheme: HTTPS}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: tls, mountPath: /etc/ogive/tls, readOnly: true}
            - {name: cluster-tls, mountPath: /etc/ogive/cluster, readOnly: true}
      volumes:
        - name: tls
          secret:
            secretName: ogive-tls
        - name: cluster-tls
          secret:
            secretName: ogive-cluster-tls
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ogive-gateway
spec:
  minReplicas: 2
  maxReplicas: 10
