# Auth Studio on PostgreSQL. Put POSTGRES_PASSWORD in a file named .env beside this one, then: docker compose up -d
services:
  studio:
    build: .
    restart: unless-stopped
    ports:
      - 127.0.0.1:5080:5080
    environment:
      STUDIO_PUBLIC_URL: ${STUDIO_PUBLIC_URL:-http://localhost:5080}
      STUDIO_TRUSTED_PROXIES: ${STUDIO_TRUSTED_PROXIES:-}
      STUDIO_DATABASE_URL: postgres://studio@postgres/studio
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      # Holds the master key, without which the database cannot be opened.
      - studio:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: studio
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets a new volume up answers on the socket too.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=studio]
      interval: 2s
      retries: 30

volumes:
  studio:
  postgres:
