# What the migration, the silos and the gateways have in common.
- op: add
  path: /spec/template/spec/serviceAccountName
  value: ogive
# Otherwise a Service named ogive-grpc, say, would set OGIVE_GRPC_PORT.
- op: add
  path: /spec/template/spec/enableServiceLinks
  value: false
- op: add
  path: /spec/template/spec/securityContext
  value:
    runAsNonRoot: true
    runAsUser: 10001
    runAsGroup: 10001
    fsGroup: 10001
    seccompProfile:
      type: RuntimeDefault
- op: add
  path: /spec/template/spec/volumes
  value:
    - name: tmp
      emptyDir:
        sizeLimit: 256Mi
- op: add
  path: /spec/template/spec/containers/0/volumeMounts
  value:
    - name: tmp
      mountPath: /tmp
- op: add
  path: /spec/template/spec/containers/0/securityContext
  value:
    allowPrivilegeEscalation: false
    readOnlyRootFilesystem: true
    capabilities:
      drop: [ALL]
- op: add
  path: /spec/template/spec/containers/0/terminationMessagePolicy
  value: FallbackToLogsOnError
