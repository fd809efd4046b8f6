# A small cluster on one machine, reachable from that machine alone:
#   export OGIVE_PASSWORD=...
#   docker compose up --build --detach
#   docker compose exec gateway ogive tenant create acme

x-ogive: &ogive
  build: .
  environment:
    OGIVE_POSTGRES: Host=postgres;Database=ogive;Username=ogive;Password=${OGIVE_PASSWORD:?Choose a password of letters and digits}
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 45s

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: ogive
      POSTGRES_PASSWORD: ${OGIVE_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=ogive]
      interval: 2s
      retries: 30
    restart: unless-stopped

  migration:
    <<: *ogive
    command: [migrate]
    depends_on:
      postgres: {condition: service_healthy}

  silo:
    <<: *ogive
    # The others reach a silo at its container's address.
    entrypoint: [sh, -c, 'exec ogive silo --advertise "$$(hostname -I | cut -d " " -f 1)"']
    deploy:
      replicas: 2
    depends_on:
      migration: {condition: service_completed_successfully}
    restart: unless-stopped

  gateway:
    <<: *ogive
    command: [gateway]
    ports: ["127.0.0.1:7450:7450", "127.0.0.1:7480:7480"]
    depends_on:
      migration: {condition: service_completed_successfully}
    restart: unless-stopped

volumes:
  postgres:
