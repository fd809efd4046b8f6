apiVersion: v1
kind: Namespace
metadata:
  name: ogive-dev
  labels:
    pod-security.kubernetes.io/enforce: restricted
