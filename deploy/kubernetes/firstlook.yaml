# Replace the addresses and groups with your own, and add your OMS's mapping (docs/oms.md).
kafka:
  servers: kafka-1.utility.example:9092,kafka-2.utility.example:9092,kafka-3.utility.example:9092
oms:
  database:
    url: jdbc:postgresql://oms.utility.example:5432/oms
    user: firstlook
    password: ${OMS_PASSWORD}
allocator:
  instance: ${POD_NAME}
approval:
  host: 0.0.0.0
  public-url: https://firstlook.utility.example
  # The addresses of your ingress controller's pods.
  trusted-proxies: [10.42.0.0/16]
  access:
    secret: ${FIRSTLOOK_SECRET}
    oidc:
      issuer: https://login.utility.example/realms/operations
      client-id: firstlook
      client-secret: ${FIRSTLOOK_CLIENT_SECRET}
    grants:
      - {group: storm-managers, role: viewer, awcs: ["*"]}
      - {group: storm-dispatch, role: operator, awcs: ["*"]}
