# Kafka, PostgreSQL and Berth on one machine. docs/deploy.md says how to make the two secrets in .env.
name: berth

services:
  audit-key:
    image: postgres:17.5
    volumes:
      - audit-key:/keys
    network_mode: none
    entrypoint:
      - sh
      - -ec
      - |
        [ -s /keys/audit-key.pem ] || openssl genpkey -algorithm ed25519 -out /keys/audit-key.pem
        chown 10001 /keys/audit-key.pem

  berth:
    build:
      context: .
      dockerfile: deploy/Dockerfile
    depends_on:
      audit-key:
        condition: service_completed_successfully
      kafka:
        condition: service_healthy
      postgres:
        condition: service_healthy
    volumes:
      - audit-key:/etc/berth/audit:ro
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/berth
      QUARKUS_DATASOURCE_USERNAME: berth
      QUARKUS_DATASOURCE_PASSWORD: ${BERTH_DATABASE_PASSWORD:?Set it in .env}
      BERTH_API_TOKEN: ${BERTH_API_TOKEN:?Set it in .env}
      BERTH_AUDIT_KEY_FILE: /etc/berth/audit/audit-key.pem
    ports:
      - '127.0.0.1:8080:8080'
    restart: unless-stopped
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q 200
      interval: 5s
      start_period: 60s
    cap_drop:
      - ALL
    mem_limit: 4g
    read_only: true
    security_opt:
      - no-new-privileges:true
    stop_grace_period: 45s
    tmpfs:
      # Kafka's client unpacks its compression libraries here.
      - /tmp:exec,mode=1777

  kafka:
    image: apache/kafka:4.1.2
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    ports:
      - '127.0.0.1:9092:9092'
    restart: unless-stopped
    healthcheck:
      test: /opt/kafka/bin/kafka-cluster.sh cluster-id --bootstrap-server kafka:19092
      interval: 10s
      timeout: 20s
      retries: 12

  postgres:
    image: postgres:17.5
    volumes:
      - postgres:/var/lib/postgresql/data
    environment:
      POSTGRES_DB: berth
      POSTGRES_USER: berth
      POSTGRES_PASSWORD: ${BERTH_DATABASE_PASSWORD:?Set it in .env}
    ports:
      - '127.0.0.1:5432:5432'
    restart: unless-stopped
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username berth
      interval: 5s
      retries: 24
    shm_size: 256m

volumes:
  audit-key:
  kafka:
  postgres:
