# Ogive never calls the Kubernetes API: silos find each other in PostgreSQL.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: ogive
automountServiceAccountToken: false
