# The configuration of docker-compose.yml.
kafka:
  servers: ${KAFKA_SERVERS}
  partitions: 12
  registry:
    url: ${REGISTRY_URL}
oms:
  database:
    url: ${OMS_URL}
    user: postgres
    password: ${OMS_PASSWORD}
approval:
  host: 0.0.0.0
  public-url: http://localhost:8080
  # Docker forwards the port from an address of its own, which differs from one installation to the next.
  # This is safe only because the port is published on the host's loopback address alone.
  trusted-proxies: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16]
  access:
    secret: ${FIRSTLOOK_SECRET}
    tokens:
      - name: practice
        sha256: ${FIRSTLOOK_TOKEN_SHA256}
        role: admin
        awcs: ["*"]
