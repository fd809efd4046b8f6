# Three silos and two gateways or more, with TLS outside and in, on your own PostgreSQL. It needs three Secrets:
#   ogive-postgres      connection
#   ogive-tls           tls.crt, tls.key           what clients see
#   ogive-cluster-tls   tls.crt, tls.key, ca.crt   from an authority that certifies this cluster alone
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: ogive

resources:
  - namespace.yaml
  - ../../base
  - network-policies.yaml

# Add newName, for the image that you have built and pushed.
images:
  - name: ogive
    newTag: 0.3.0

configMapGenerator:
  - name: ogive-settings
    behavior: merge
    literals:
      - OGIVE_CLUSTER_CERTIFICATE=/etc/ogive/cluster/tls.crt
      - OGIVE_CLUSTER_KEY=/etc/ogive/cluster/tls.key
      - OGIVE_CLUSTER_CA=/etc/ogive/cluster/ca.crt
      - OGIVE_TRACE_PERCENT=1

patches:
  - path: silo.yaml
  - path: gateway.yaml
