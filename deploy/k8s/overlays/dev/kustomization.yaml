# One silo, one gateway and a PostgreSQL of their own, without TLS. For a cluster on your own machine.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: ogive-dev

resources:
  - namespace.yaml
  - ../../base
  - postgres.yaml

images:
  - name: ogive
    newTag: dev

# Everyone knows this password. Only the network policy guards the database.
secretGenerator:
  - name: ogive-postgres
    literals:
      - password=development
      - connection=Host=postgres;Username=ogive;Password=development
