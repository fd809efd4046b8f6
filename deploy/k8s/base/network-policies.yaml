# Ogive's pods send and receive nothing that no policy allows. An overlay adds the way to its database.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ogive
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ogive
  policyTypes: [Ingress, Egress]
  ingress:
    # This port asks for no credential. Give the label only to the namespace of your monitoring.
    - from:
        - namespaceSelector:
            matchLabels:
              ogive-monitoring: "true"
      ports:
        - port: 7490
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    # An OpenTelemetry collector.
    - to:
        - namespaceSelector:
            matchLabels:
              ogive-monitoring: "true"
      ports:
        - port: 4317
        - port: 4318
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ogive-silo
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: silo
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: silo
      ports:
        - port: 11111
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: gateway
      ports:
        - port: 30000
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: silo
      ports:
        - port: 11111
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ogive-gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: gateway
  policyTypes: [Ingress, Egress]
  ingress:
    - ports:
        - port: 7450
        - port: 7480
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: ogive
              app.kubernetes.io/component: silo
      ports:
        - port: 30000
