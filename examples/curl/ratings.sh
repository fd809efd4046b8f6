#!/bin/sh
# Sends ratings to Ogive as JSON and reads the ranking back.
#   OGIVE_HTTP=http://127.0.0.1:7480 OGIVE_KEY=... sh ratings.sh
set -eu

api() {
  path=$1
  shift
  curl --silent --show-error --header "Authorization: Bearer $OGIVE_KEY" --header "Content-Type: application/json" "$@" "$OGIVE_HTTP/v1/$path"
  echo
}

# Answers 409 if the pool is already there.
api pools --data '{"name": "curl-example"}' > /dev/null

api pools/curl-example/ratings:submit --fail-with-body --data '{"ratings": [
  {"eventId": "r1-lamp", "rater": "r1", "product": "lamp", "rating": 5},
  {"eventId": "r1-desk", "rater": "r1", "product": "desk", "rating": 2},
  {"eventId": "r2-lamp", "rater": "r2", "product": "lamp", "rating": 4, "time": "2026-01-31T12:00:00Z"}
]}'

api "pools/curl-example/products:top?pageSize=10" --fail-with-body
