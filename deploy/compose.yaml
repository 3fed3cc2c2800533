# The server on PostgreSQL, for a reverse proxy on this host. Settings go in `.env`, beside this file.
name: superid

services:
  server:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      SUPERID_DATABASE_URL: postgres://superid@postgres/superid
      # Apart from the URL, so that it needs no percent-encoding.
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
      SUPERID_PUBLIC_URL: ${SUPERID_PUBLIC_URL:?set it in deploy/.env}
      # Made at the first start. Keep a copy of it: backups need it.
      SUPERID_SECRET_FILE: ${SUPERID_SECRET_FILE:-/data/secret.key}
      # Connections to the published port arrive from the network's gateway.
      SUPERID_TRUSTED_PROXY: 172.30.84.1
    ports:
      - 127.0.0.1:8470:8470
    networks: [outside, database]
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 30s
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    ulimits:
      core: 0
      nofile: 65536

  postgres:
    image: postgres:17-bookworm
    environment:
      POSTGRES_USER: superid
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    networks: [database]
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: on its first start PostgreSQL answers on its socket before it is set up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=superid]
      interval: 5s
      retries: 12
    restart: unless-stopped
    security_opt: ["no-new-privileges:true"]

networks:
  outside:
    ipam:
      config:
        - subnet: 172.30.84.0/24
  database:
    internal: true

volumes:
  data:
  postgres:
