# A configuration as release 0.1 reads it. Every later build must read it too, so never edit it: add a folder beside this one.
kafka:
  servers: kafka-1.example.com:9093,kafka-2.example.com:9093
  prefix: storm.
  partitions: 12
  replicas: 3
  client:
    security.protocol: SASL_SSL
    sasl.mechanism: SCRAM-SHA-512
    sasl.jaas.config: org.apache.kafka.common.security.scram.ScramLoginModule required username="firstlook" password="${KAFKA_PASSWORD}";
    producer.linger.ms: 5
  registry:
    url: https://registry.example.com
    user: firstlook
    password: ${REGISTRY_PASSWORD:-}
    register: false

oms:
  in: cdc
  out: sql
  database:
    url: jdbc:postgresql://oms.example.com:5432/oms
    user: firstlook
    password: ${OMS_PASSWORD}
  cdc:
    slot: firstlook_live
    publication: firstlook
    heartbeat: 2s
    silence: 20s
    debezium:
      database.sslmode: verify-full
  topics:
    tickets: nms.ops.calls
    crews: nms.ops.units
    assignments: nms.ops.jobs
    heartbeats: nms.heartbeats
    transactions: nms.transaction
    settle: 5s
    scales: {easting: 2}
    client: {bootstrap.servers: "connect.example.com:9092"}
  rest:
    url: https://oms.example.com/api
    headers:
      Authorization: Bearer ${OMS_TOKEN}
    every: 3s
    timeout: 8s
    tickets: {path: /calls, items: data, next: paging.cursor, cursor-parameter: after}
    crews: {path: /units, page-parameter: page, first-page: 0}
    assignments: {path: /jobs, offset-parameter: skip}
    line:
      method: POST
      path: /units/{crew}/route
      body: {calls: tickets, ifVersion: revision}
      idempotency-header: X-Request-Id
  mapping:
    time-zone: America/New_York
    crs: EPSG:3437
    awcs: {"07": KEENE}
    tickets:
      table: ops.calls
      id: call_no
      awc: shop
      reported-at: received
      x: easting
      y: northing
      customers: meters_out
      device: xfmr
      type: hazard
      types: {LWD: FPS1, MED: Critical, "": Single, FLK: NonOutage}
      status: call_state
      statuses: {"10": open, "30": assessed, "*": closed}
      only-if: {job_class: [U, S]}
    crews:
      table: ops.units
      id: unit_no
      awc: shop
      lat: last_lat
      lon: last_lon
      site: last_call
      status: duty
      statuses: {RDY: available, ENR: en-route, ONS: on-site, FIN: cleared, OOS: off-shift}
      confirmed-at: radio_check
      shift-start: on_duty
      shift-end: off_duty
      revision: route_version
      publish: last_publish
      only-if: {craft: SURV}
    assignments:
      table: ops.jobs
      crew: unit_no
      ticket: call_no
      position: route_seq
      duplicate-of: same_as
      state: job_state
      states: {S: outstanding, D: cleared, R: declined, X: withdrawn}
      publish: sent_by_publish
      set-on-assign: {job_state: "'S'"}
      set-on-withdraw: {job_state: "'X'"}

allocator:
  instance: ${HOSTNAME:-storm-1}
  threads: 2
  standbys: 1
  awcs: [KEENE, "007"]

approval:
  host: 0.0.0.0
  port: 8443
  public-url: https://firstlook.example.com
  tls:
    key-store: firstlook.p12
    password: ${KEY_STORE_PASSWORD}
  trusted-proxies: [10.0.0.0/8]
  access:
    secret: ${SESSION_SECRET}
    oidc:
      issuer: https://login.example.com
      client-id: firstlook
      client-secret: ${OIDC_SECRET}
      scopes: [openid, email]
      name-claim: email
      groups-claim: groups
    grants:
      - {group: storm-room, role: operator, awcs: [KEENE]}
    tokens:
      - name: roster-upload
        sha256: 0123456789012345678901234567890123456789012345678901234567890123
        role: admin
        awcs: ["*"]
        expires: 2040-01-01T00:00:00Z
    session-lifetime: 18h
    crew-link-lifetime: 1d
  limits: {requests-per-minute: 6000, upload-megabytes: 32, streams: 300}
  tiles:
    url: https://tiles.example.com/{z}/{x}/{y}.png
    credit: Example Maps
    credit-url: https://tiles.example.com/terms
    max-zoom: 18
  webhook:
    url: https://hooks.example.com/firstlook
    secret: ${WEBHOOK_SECRET}
  allocator-silence: 15s

travel:
  provider: osm
  estimate: {speed-kmh: 32, circuity: 1.4}
  calibrate: true
  snap-metres: 400
  timeout: 10s
  cached-legs: 500_000
  osm: {roads: new-hampshire.osm.pbf, graphs: graphs, reach: 2h 30m, memory-mb: 512}
  osrm: {url: "http://osrm.example.com:5000", profile: driving, max-table-size: 100, lifetime: 12h}
  google:
    key: ${GOOGLE_KEY}
    api: routes
    traffic: true
    elements-per-minute: 3000
    elements-per-day: 20000
    lifetime: 15m
    store-times: false
    proposal-retention: 1h
    third-party-basemap: false

planning:
  policy: lookahead
  k: 4
  beta: 1.5
  critical-bonus: 800
  allow-idle: false
  merge: true
  on-site: 20m
  move-threshold: 2m
  stale-position: {after: 45m, minute-every: 10m, most: 15m}
  cadence: 5m
  stale-after: 4m
  feed-timeout: 30s
  write-timeout: 1m
  keep-ended: 3d

awcs:
  KEENE:
    yard: {lat: 42.93, lon: -72.28}
    boundary: keene.geojson
    planning:
      k: 2
      stale-position: {most: 5m}
  007:
