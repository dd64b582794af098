# Copy example.env to .env in this folder, fill it in, and run: docker compose up --build --detach
name: kingpost

x-kingpost: &kingpost
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  env_file: .env
  environment:
    KINGPOST_URL: ${KINGPOST_URL:?Set KINGPOST_URL in .env}
    SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY in .env}
    DATABASE_URL: postgres://kingpost:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/kingpost
    REDIS_URL: redis://redis:6379/0
  read_only: true
  tmpfs: [/tmp]
  restart: unless-stopped
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_started

services:
  migrate:
    <<: *kingpost
    command: [kingpost, migrate]
    restart: "no"
    volumes: ["backups:/backups"]
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *kingpost
    command: [kingpost, web, --host, 0.0.0.0, --port, "8000"]
    volumes: ["backups:/backups"]
    stop_grace_period: 35s
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 30s

  worker:
    <<: *kingpost
    command: [kingpost, worker]
    stop_grace_period: 1m

  scheduler:
    <<: *kingpost
    command: [kingpost, scheduler]

  postgres:
    image: postgres:15
    command: [postgres]
    restart: unless-stopped
    environment:
      POSTGRES_USER: kingpost
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, kingpost]
      interval: 5s
      retries: 20

  # It holds only wake-ups and rate counts, so it needs no disk.
  redis:
    image: redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped

  proxy:
    image: caddy:2
    command: [caddy, run, --config, /etc/caddy/Caddyfile]
    restart: unless-stopped
    environment:
      KINGPOST_URL: ${KINGPOST_URL:?Set KINGPOST_URL in .env}
      KINGPOST_WEB: web:8000
    ports: ["80:80", "443:443"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    depends_on: [web]

volumes:
  backups:
  certificates:
  postgres:
