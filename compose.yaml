# Reads APP_SECRET, POSTGRES_PASSWORD, PUBLIC_URL and SMTP_URL from .env. See docs/deployment.md.
services:
  tenantry:
    build: .
    restart: unless-stopped
    init: true
    stop_grace_period: 45s
    # For a TLS proxy on the same machine.
    ports: ['127.0.0.1:4000:4000']
    env_file: .env
    environment:
      NODE_ENV: production
      HOST: 0.0.0.0
      PORT: 4000
      DATABASE_URL: postgres://tenantry@postgres/tenantry
      # Apart from the URL, in which some characters would have to be encoded.
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      # The proxy arrives from the gateway below. Keep the port on 127.0.0.1, or strangers may too.
      TRUST_PROXY: 10.213.84.1${TRUST_PROXY:+,}${TRUST_PROXY:-}
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then((r) => process.exit(+!r.ok))"]
      interval: 10s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: tenantry
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, tenantry]
      interval: 2s
      retries: 30

networks:
  default:
    ipam:
      config: [{ subnet: 10.213.84.0/24, gateway: 10.213.84.1 }]

volumes:
  postgres:
