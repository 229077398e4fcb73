# Each service in a container of its own, on Redis and PostgreSQL. See docs/operations.md.
# It needs two passwords in .env, of letters and digits only, since they go into URLs.
name: tarifwerk

x-tarifwerk: &tarifwerk
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data"]
  environment:
    TARIFWERK_BUS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    TARIFWERK_LEDGER_URL: postgresql://tarifwerk:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/tarifwerk
    TARIFWERK_ALLOWED_HOSTS: ${TARIFWERK_ALLOWED_HOSTS:-web}
    TARIFWERK_GENESIS_TOKEN: ${TARIFWERK_GENESIS_TOKEN:-}
    TARIFWERK_WEBHOOK_ALLOWED_NETWORKS: ${TARIFWERK_WEBHOOK_ALLOWED_NETWORKS:-}
    TARIFWERK_SECRETS_KEY: ${TARIFWERK_SECRETS_KEY:-}
    TARIFWERK_MAIL_TO: ${TARIFWERK_MAIL_TO:-}
    TARIFWERK_MAIL_FROM: ${TARIFWERK_MAIL_FROM:-}
    TARIFWERK_MAIL_LANGUAGE: ${TARIFWERK_MAIL_LANGUAGE:-}
    TARIFWERK_SMTP_HOST: ${TARIFWERK_SMTP_HOST:-}
    TARIFWERK_SMTP_PORT: ${TARIFWERK_SMTP_PORT:-}
    TARIFWERK_SMTP_SECURITY: ${TARIFWERK_SMTP_SECURITY:-}
    TARIFWERK_SMTP_USER: ${TARIFWERK_SMTP_USER:-}
    TARIFWERK_SMTP_PASSWORD: ${TARIFWERK_SMTP_PASSWORD:-}

x-service: &service
  <<: *tarifwerk
  restart: unless-stopped
  stop_grace_period: 100s # to drain
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  healthcheck:
    test:
      - CMD
      - python
      - -c
      - >-
        import http.client, sys;
        probe = http.client.HTTPConnection("127.0.0.1", 8000);
        probe.request("GET", "/readyz");
        sys.exit(probe.getresponse().status != 200)
    interval: 10s
    timeout: 5s
    start_period: 30s

services:
  redis:
    image: redis:7
    user: redis
    command:
      - redis-server
      - --port
      - "6379"
      - --appendonly
      - "yes"
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ["redis:/data"]
    ports: ["127.0.0.1:6379:6379"] # for subscribers on this machine
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 5s
      start_period: 60s

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: tarifwerk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_DB: tarifwerk
    volumes: ["postgres:/var/lib/postgresql/data"]
    restart: unless-stopped
    healthcheck:
      # Over TCP: while it sets itself up, a passing server answers on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, tarifwerk]
      interval: 5s
      start_period: 60s

  migrate:
    <<: *tarifwerk
    command: [ledger, migrate]
    depends_on:
      postgres: { condition: service_healthy }

  scheduler:
    <<: *service
    command: [serve, scheduler, --port, "8000"]

  repricer:
    <<: *service
    command: [serve, repricer, --port, "8000"]
    deploy: { replicas: 2 }

  notifier:
    <<: *service
    command: [serve, notifier, --port, "8000"]

  web:
    <<: *service
    command: [serve, web, --host, 0.0.0.0, --port, "8000"]
    ports: ["127.0.0.1:8000:8000"]

volumes:
  data:
  postgres:
  redis:
