apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - service-account.yaml
  - migration.yaml
  - silo.yaml
  - gateway.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/part-of: ogive
    includeTemplates: true

# A change here gives the ConfigMap a new name, and so rolls the pods.
configMapGenerator:
  - name: ogive-settings
    literals:
      - OGIVE_LISTEN=0.0.0.0
      - OGIVE_OPERATOR_LISTEN=0.0.0.0
      - OGIVE_LOG_FORMAT=json

patches:
  - path: every-pod.yaml
    target:
      kind: Deployment|Job
