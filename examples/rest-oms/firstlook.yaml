# An invented OMS that offers only an API. Its replies:
#   GET /v2/incidents  {"data": [{"ref": "I-1", "district": "KEENE", "site": {"coordinates": [-72.28, 42.93]},
#                                 "affected": 40, "priority": "P1", "phase": "reported"}], "paging": {"cursor": "2"}}
#   GET /v2/teams      [{"callsign": "A", "district": "KEENE", "activity": "idle", "routeVersion": 3}]
#   GET /v2/visits     [{"team": "A", "incident": "I-1", "order": 1, "outcome": null}]
kafka:
  servers: ${KAFKA_SERVERS:-localhost:9092}

planning:
  policy: lookahead # recommended; the default is matching

awcs:
  KEENE:
    yard: {lat: 42.9420, lon: -72.2990}

oms:
  in: rest
  out: rest
  rest:
    url: ${OMS_URL}
    headers:
      Authorization: Bearer ${OMS_TOKEN}
    every: 1s
    tickets: {path: /v2/incidents, items: data, next: paging.cursor, cursor-parameter: after}
    crews: {path: /v2/teams, page-parameter: page}
    assignments: {path: /v2/visits, offset-parameter: skip}
    line:
      method: PUT
      path: /v2/teams/{crew}/route
      body: {incidents: tickets, ifRouteVersion: revision, author: by}
  mapping:
    tickets:
      id: ref
      awc: district
      lon: site.coordinates.0
      lat: site.coordinates.1
      customers: affected
      type: priority
      types: {P1: FPS1, P2: FPS2, P3: FPS3, P4: Critical, P5: Single, P6: NonOutage}
      status: phase
      statuses: {reported: open, surveyed: assessed, restored: closed}
      details: {address: site.street}
    crews:
      id: callsign
      awc: district
      status: activity
      statuses: {idle: available, driving: en-route, working: on-site, done: cleared, resting: off-shift}
      revision: routeVersion
    assignments:
      table: visits
      crew: team
      ticket: incident
      position: order
      state: outcome
      states: {done: cleared, refused: declined}
