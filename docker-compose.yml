# Firstlook's three services on one machine, with Kafka, a schema registry and a practice OMS.
# It has one broker, so it is for trying things out. docs/deployment.md has the steps.

x-firstlook: &firstlook
  image: firstlook:0.3.0
  pull_policy: never
  restart: unless-stopped
  stop_grace_period: 40s
  mem_limit: 1536m
  environment:
    KAFKA_SERVERS: kafka:9092
    REGISTRY_URL: http://registry:8081
    OMS_URL: jdbc:postgresql://oms:5432/oms
    OMS_PASSWORD: ${OMS_PASSWORD:?run deploy/compose/set-up first}
    FIRSTLOOK_SECRET: ${FIRSTLOOK_SECRET:?run deploy/compose/set-up first}
    FIRSTLOOK_TOKEN_SHA256: ${FIRSTLOOK_TOKEN_SHA256:?run deploy/compose/set-up first}
  volumes:
    - ./deploy/compose/firstlook.yaml:/etc/firstlook/firstlook.yaml:ro
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:9100/readyz"]
    interval: 5s
    start_period: 60s
  depends_on:
    kafka: {condition: service_healthy}
    registry: {condition: service_healthy}
    oms: {condition: service_healthy}

services:
  connector:
    <<: *firstlook
    # It builds the image for all three, because builds of one tag that run side by side collide.
    build:
      context: .
      dockerfile: deploy/Dockerfile
    command: [run, --only, connector, --monitor, "0.0.0.0:9100", --log-format, json]

  # docker compose up --detach --scale allocator=3
  allocator:
    <<: *firstlook
    command: [run, --only, allocator, --monitor, "0.0.0.0:9100", --log-format, json]

  approval:
    <<: *firstlook
    command: [run, --only, approval, --monitor, "0.0.0.0:9100", --log-format, json]
    ports:
      - 127.0.0.1:8080:8080

  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # A killed allocator's open transaction holds back every reader until this sweep aborts it.
      KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS: 1000
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 15s
      timeout: 15s
      start_period: 60s

  registry:
    image: confluentinc/cp-schema-registry:7.9.0
    restart: unless-stopped
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:9092
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8081/subjects"]
      interval: 5s
      start_period: 60s
    depends_on:
      kafka: {condition: service_healthy}

  oms:
    image: postgres:17
    restart: unless-stopped
    command: [postgres, -c, wal_level=logical, -c, max_slot_wal_keep_size=4GB]
    environment:
      POSTGRES_DB: oms
      POSTGRES_PASSWORD: ${OMS_PASSWORD:?run deploy/compose/set-up first}
    volumes:
      - oms:/var/lib/postgresql/data
      - ./oms-connector/src/main/resources/io/firstlook/oms/write-back.sql:/docker-entrypoint-initdb.d/1-write-back.sql:ro
      - ./oms-connector/src/main/resources/io/firstlook/oms/reference.sql:/docker-entrypoint-initdb.d/2-reference.sql:ro
      - ./deploy/compose/practice.sql:/docker-entrypoint-initdb.d/3-practice.sql:ro
    healthcheck:
      # Over TCP, because the server that runs the scripts above listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 3s
      start_period: 60s

volumes:
  kafka:
  oms:
