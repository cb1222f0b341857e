# The monitor, PostgreSQL and Grafana. Copy deploy/env.example to .env and fill it in first; see docs/deployment.md.
#
#   docker compose up -d                                 your plant
#   docker compose --profile demo up -d demo grafana     a simulated one

x-monitor: &monitor
  build: { context: ., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  environment:
    HYDROMONITOR_DATABASE: Host=postgres;Database=hydromonitor;Username=hydromonitor
    PGPASSWORD: ${HYDROMONITOR_PASSWORD:?Set it in .env}
  # Not on its health: monitoring does not wait for the database.
  depends_on: [postgres]

services:
  monitor:
    <<: *monitor
    command: ["run", "/plants/${PLANT_FILE:-paste.yaml}", "--urls", "http://0.0.0.0:5080"]
    ports: ["${LISTEN_ADDRESS:-127.0.0.1}:5080:5080"]
    volumes:
      # The folder and not the file: an editor replaces a file, and a mount would keep showing the old one.
      - ${PLANT_FOLDER:-./deploy/plants}:/plants:ro
      - monitor:/data

  demo:
    <<: *monitor
    profiles: [demo]
    # At life's speed, so that its history lies where Grafana looks for "now".
    command: ["demo", "--speed", "1", "--data", "/data", "--urls", "http://0.0.0.0:5080"]
    ports: ["${LISTEN_ADDRESS:-127.0.0.1}:5081:5080"]
    volumes: ["demo:/data"]

  postgres:
    image: postgres:15.18-bookworm
    restart: unless-stopped
    command: ["postgres", "-c", "max_locks_per_transaction=256", "-c", "jit=off"]
    shm_size: 256m
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
      HYDROMONITOR_PASSWORD: ${HYDROMONITOR_PASSWORD:?Set it in .env}
      HYDROMONITOR_READER_PASSWORD: ${HYDROMONITOR_READER_PASSWORD:?Set it in .env}
    volumes:
      - ./deploy/database.sql:/docker-entrypoint-initdb.d/hydromonitor.sql:ro
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "postgres"]
      interval: 10s

  grafana:
    image: grafana/grafana:13.3.3
    restart: unless-stopped
    ports: ["${LISTEN_ADDRESS:-127.0.0.1}:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?Set it in .env}
      # The PostgreSQL plugin would otherwise try to update itself, and vanish on a network with no internet.
      GF_PLUGINS_PREINSTALL_AUTO_UPDATE: "false"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/hydromonitor/overview.json
      HYDROMONITOR_DB_ADDRESS: postgres:5432
      HYDROMONITOR_DB_NAME: hydromonitor
      HYDROMONITOR_DB_SSLMODE: disable
      HYDROMONITOR_READER_PASSWORD: ${HYDROMONITOR_READER_PASSWORD:?Set it in .env}
    volumes:
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/dashboards:/etc/grafana/hydromonitor:ro
      - grafana:/var/lib/grafana
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:3000/api/health"]
      interval: 30s
      start_period: 60s

volumes:
  monitor:
  demo:
  postgres:
  grafana:
