# Follows the database of oms.sql by embedded CDC, and writes back by SQL.
kafka:
  servers: ${KAFKA_SERVERS:-localhost:9092}

planning:
  policy: lookahead # recommended; the default is matching

awcs:
  KEENE:
    yard: {lat: 42.9420, lon: -72.2990}
    boundary: shops.geojson
  NASHUA:
    yard: {lat: 42.7530, lon: -71.4860}
    boundary: shops.geojson

oms:
  database:
    url: ${OMS_URL:-jdbc:postgresql://localhost:5432/oms}
    user: ${OMS_USER:-firstlook}
    password: ${OMS_PASSWORD}
  mapping:
    time-zone: America/New_York
    crs: EPSG:3437                  # New Hampshire state plane, in feet
    awcs: {"07": KEENE, "12": NASHUA}
    tickets:                        # with no awc column, the boundaries place them
      table: tcms.trouble_call
      id: call_no
      reported-at: received
      x: easting
      y: northing
      customers: meters_out
      device: xfmr
      type: hazard_cd
      types: {LWD: FPS1, FIR: FPS2, BLK: FPS3, MED: Critical, OUT: Single, FLK: NonOutage}
      status: call_state
      statuses: {"10": open, "20": open, "30": assessed, "80": closed, "90": closed}
      only-if: {job_class: [U]}
    crews:                          # with no position, they start at the yard
      table: tcms.field_unit
      id: unit_no
      awc: shop
      status: duty_cd
      statuses: {RDY: available, ENR: en-route, ONS: on-site, FIN: cleared, OOS: off-shift}
      confirmed-at: radio_check
      only-if: {craft: [SURV]}
    assignments:                    # with no table, these are columns of the ticket
      crew: unit_ref
      position: route_seq
      state: unit_reply
      states: {R: declined}
      set-on-assign: {call_state: "20", unit_reply: "NULL"}
      set-on-withdraw: {call_state: "10"}
