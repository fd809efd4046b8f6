# Narrow each rule with a `to` that names your database and your OIDC issuer.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ogive-to-postgres
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ogive
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ogive-to-issuer
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ogive
      app.kubernetes.io/component: gateway
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 443
