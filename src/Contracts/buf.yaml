# Read by .ci/check-protos, beside a copy of the protos and their imports.
version: v2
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
