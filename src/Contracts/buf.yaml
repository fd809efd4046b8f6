# Read by .ci/check-protos, which supplies the imports folder.
version: v2
modules:
  - path: protos
  - path: imports
lint:
  use:
    - STANDARD
  except:
    # Google's API guidelines return the resource itself, so several methods share a message.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
breaking:
  use:
    - FILE
