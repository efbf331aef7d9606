# The service serves these as the components of openapi.yaml.
TicketType: {type: string, enum: [FPS1, FPS2, FPS3, Critical, Single, NonOutage]}
TravelSource: {type: string, enum: [estimate, matrix, osm, osrm, google]}
Policy: {type: string, enum: [matching, lookahead, nearest, priority]}
Mode: {type: string, enum: [proposing, manual, fail_safe]}
Stage: {type: string, enum: [open, published, overtaken, expired], description: Overtaken means that a later run found nothing to change}
Role: {type: string, enum: [viewer, operator, admin]}
AuditKind: {type: string, enum: [run, control, publish, write, mode, refusal]}
Control:
  oneOf:
    - $ref: "#/FreezeCrew"
    - $ref: "#/Lock"
    - $ref: "#/FreezeNext"
    - $ref: "#/Release"
    - $ref: "#/Withhold"
    - $ref: "#/Focus"
    - $ref: "#/CloseRoad"
    - $ref: "#/ManualMode"
    - $ref: "#/Tuning"
Problem:
  description: RFC 9457
  type: object
  required: [status, title, detail]
  properties:
    status: {type: integer}
    title: {type: string}
    detail: {type: string, description: "What is wrong, and what to try"}
AwcId:
  type: object
  required: [id]
  properties:
    id: {type: string}
Place:
  description: One end of a leg
  type: object
  required: [id, lat, lon]
  properties:
    id: {type: string}
    lat: {type: number}
    lon: {type: number}
Stop:
  description: One visit
  type: object
  required: [ticket, merged, type, customers, lat, lon, from, travel_minutes, travel_km, travel_source, arrives_at, frozen, why]
  properties:
    ticket: {type: string}
    merged: {type: array, items: {type: string}, description: Duplicates that the same visit serves}
    type: {$ref: "#/TicketType"}
    customers: {type: integer}
    lat: {type: number}
    lon: {type: number}
    from: {$ref: "#/Place"}
    travel_minutes: {type: number}
    travel_km: {type: number}
    travel_source: {$ref: "#/TravelSource"}
    arrives_at: {type: string, format: date-time, description: Storm time}
    frozen: {type: boolean}
    why: {type: string}
Pipeline:
  type: object
  required: [crew, awc, stops]
  properties:
    crew: {type: string}
    awc: {type: string}
    stops: {type: array, items: {$ref: "#/Stop"}}
    note: {type: string, description: "Why the crew has no stops, or no new ones"}
Plan:
  type: object
  required: [pipelines]
  properties:
    pipelines: {type: array, items: {$ref: "#/Pipeline"}}
LeftOut:
  type: object
  required: [ticket, reason]
  properties:
    ticket: {type: string}
    reason: {type: string}
Objective:
  description: The terms that a plan is judged by
  type: object
  required: [stops, emergencies, weight, driving_minutes]
  properties:
    stops: {type: integer}
    emergencies: {type: integer}
    weight: {type: integer}
    driving_minutes: {type: number}
Proposal:
  description: "Every ticket stands once: as a stop, merged into one, unassigned or set aside"
  type: object
  required: [id, stage, expires_at, pipelines, changed_crews, unassigned, set_aside]
  properties:
    id: {type: string}
    stage: {$ref: "#/Stage"}
    expires_at: {type: string, format: date-time}
    pipelines: {type: array, items: {$ref: "#/Pipeline"}}
    changed_crews: {type: array, items: {type: string}, description: The crews whose lines would change}
    unassigned: {type: array, items: {$ref: "#/LeftOut"}}
    set_aside: {type: array, items: {$ref: "#/LeftOut"}}
PublishRequest:
  type: object
  properties:
    crews: {type: array, items: {type: string}, description: Leave it out for every line that the proposal changes}
Publication:
  type: object
  required: [proposal, crews, new_emergencies]
  properties:
    proposal: {type: string}
    crews: {type: array, items: {$ref: "#/CrewOutcome"}}
    new_emergencies: {type: array, items: {type: string}, description: FPS tickets that arrived after the proposal was made}
    detail: {type: string, description: Why nothing was published}
CrewOutcome:
  type: object
  required: [crew, outcome]
  properties:
    crew: {type: string}
    outcome: {type: string, enum: [published, pending, refused, failed, unchanged], description: Firstlook refuses a line that no longer holds; one fails at the OMS}
    reason: {type: string}
Clock:
  type: object
  required: [now, wall]
  properties:
    now: {type: string, format: date-time, description: "Storm time, for ages and arrivals"}
    wall: {type: string, format: date-time, description: "The service's wall time, for a proposal's expiry"}
    feed_at: {type: string, format: date-time, description: The OMS feed's last heartbeat}
Settings:
  type: object
  required: [policy, beta, k, cadence_seconds, stale_after_seconds, on_site_minutes]
  properties:
    policy: {$ref: "#/Policy"}
    beta: {type: number}
    k: {type: integer}
    cadence_seconds: {type: integer, description: Δ}
    stale_after_seconds: {type: integer, description: T}
    on_site_minutes: {type: number}
SettingsChange:
  type: object
  properties:
    policy: {$ref: "#/Policy"}
    beta: {type: number}
    k: {type: integer}
    cadence_seconds: {type: integer}
    stale_after_seconds: {type: integer}
Travel:
  type: object
  required: [provider, avoids_closures]
  properties:
    provider: {$ref: "#/TravelSource"}
    trouble: {type: string, description: Why estimates stand in at present}
    avoids_closures: {type: boolean}
    credit: {type: string}
Progress:
  description: How far the newest proposal has come
  type: object
  required: [proposal, stage, published]
  properties:
    proposal: {type: string}
    stage: {$ref: "#/Stage"}
    published: {type: array, items: {type: string}, description: The crews whose lines from it the OMS has}
Divert:
  description: "To take the offer, release the crew from `leaving` and lock the ticket at place 1, in one change"
  type: object
  required: [ticket, crew, leaving, travel_minutes]
  properties:
    ticket: {type: string}
    crew: {type: string}
    leaving: {type: string}
    travel_minutes: {type: number}
Status:
  type: object
  required: [mode, settings, controls_revision, travel, diverts]
  properties:
    mode: {$ref: "#/Mode"}
    cause: {type: string, description: Of fail-safe. Also given in manual mode while it lasts}
    settings: {$ref: "#/Settings"}
    controls_revision: {type: integer}
    travel: {$ref: "#/Travel"}
    last_run_at: {type: string, format: date-time}
    progress: {$ref: "#/Progress"}
    diverts: {type: array, items: {$ref: "#/Divert"}}
Ticket:
  type: object
  required: [id, type, customers, lat, lon, reachable]
  properties:
    id: {type: string}
    type: {$ref: "#/TicketType"}
    customers: {type: integer}
    lat: {type: number}
    lon: {type: number}
    reported_at: {type: string, format: date-time}
    device: {type: string}
    why: {type: string, description: Why it waits. Left out if the last run planned it}
    reachable: {type: boolean}
SetAside:
  type: object
  required: [id, reason]
  properties:
    id: {type: string}
    type: {$ref: "#/TicketType"}
    reason: {type: string}
Crew:
  type: object
  required: [id, status, anchor, stale_position, stops]
  properties:
    id: {type: string}
    status: {type: string, enum: [available, en_route, on_site, cleared, off_shift]}
    anchor: {$ref: "#/Place"}
    confirmed_at: {type: string, format: date-time}
    stale_position: {type: boolean}
    shift_start: {type: string, format: date-time}
    shift_end: {type: string, format: date-time}
    stops: {type: array, items: {$ref: "#/Stop"}, description: What the OMS holds}
    note: {type: string}
    writing: {type: array, items: {type: string}, description: The line that is on its way to the OMS}
LineChange:
  type: object
  required: [crew, group, from, stops]
  properties:
    crew: {type: string}
    group: {type: integer, description: Lines of one group are published together or not at all}
    from: {type: array, items: {type: string}, description: The crew's tickets in the OMS when the proposal was made}
    stops: {type: array, items: {$ref: "#/Stop"}}
    note: {type: string}
CrewNote:
  type: object
  required: [crew, note]
  properties:
    crew: {type: string}
    note: {type: string}
ProposedChanges:
  description: A proposal as a difference from the published plan. Better travel times may come under the same id
  type: object
  required: [id, snapshot, raised_at, expires_at, policy, triggers, objective, changes, notes]
  properties:
    id: {type: string}
    snapshot: {type: integer}
    raised_at: {type: string, format: date-time}
    expires_at: {type: string, format: date-time, description: Wall time}
    policy: {$ref: "#/Policy"}
    triggers: {type: array, items: {type: string}}
    objective: {$ref: "#/Objective"}
    changes: {type: array, items: {$ref: "#/LineChange"}}
    notes: {type: array, items: {$ref: "#/CrewNote"}, description: Why other crews get nothing new}
ControlInForce:
  type: object
  required: [id, control, text, by, at]
  properties:
    id: {type: string, description: What to lift}
    control: {$ref: "#/Control"}
    text: {type: string}
    by: {type: string}
    at: {type: string, format: date-time}
Notice:
  type: object
  required: [id, at, text]
  properties:
    id: {type: string}
    at: {type: string, format: date-time}
    crew: {type: string}
    text: {type: string}
Board:
  type: object
  required: [awc, clock, status, crews, tickets, set_aside, controls, notices]
  properties:
    awc: {type: string}
    clock: {$ref: "#/Clock"}
    status: {$ref: "#/Status"}
    proposal: {$ref: "#/ProposedChanges"}
    crews: {type: array, items: {$ref: "#/Crew"}}
    tickets: {type: array, items: {$ref: "#/Ticket"}}
    set_aside: {type: array, items: {$ref: "#/SetAside"}}
    controls: {type: array, items: {$ref: "#/ControlInForce"}}
    notices: {type: array, items: {$ref: "#/Notice"}}
BoardUpdate:
  description: Each item replaces the one with the same id in the same list
  type: object
  required: [clock]
  properties:
    clock: {$ref: "#/Clock"}
    status: {$ref: "#/Status"}
    proposal: {$ref: "#/ProposedChanges"}
    crews: {type: array, items: {$ref: "#/Crew"}}
    tickets: {type: array, items: {$ref: "#/Ticket"}}
    set_aside: {type: array, items: {$ref: "#/SetAside"}}
    controls: {type: array, items: {$ref: "#/ControlInForce"}}
    notices: {type: array, items: {$ref: "#/Notice"}}
    removed: {$ref: "#/Removed"}
Removed:
  description: The ids that have left each list
  type: object
  properties:
    crews: {type: array, items: {type: string}}
    tickets: {type: array, items: {type: string}}
    set_aside: {type: array, items: {type: string}}
    controls: {type: array, items: {type: string}}
    notices: {type: array, items: {type: string}}
FreezeCrew:
  description: No new work for the crew
  type: object
  required: [kind, crew]
  properties:
    kind: {type: string, const: freeze_crew}
    crew: {type: string}
Lock:
  description: "This crew does this ticket. To move a locked ticket to another crew, lift its lock in the same change"
  type: object
  required: [kind, crew, ticket, place]
  properties:
    kind: {type: string, const: lock}
    crew: {type: string}
    ticket: {type: string}
    place: {type: integer, description: "In its pipeline, from 1"}
FreezeNext:
  description: The crew's second published stop no longer moves
  type: object
  required: [kind, crew, ticket]
  properties:
    kind: {type: string, const: freeze_next}
    crew: {type: string}
    ticket: {type: string}
Release:
  description: Unfreezes the crew's first stop
  type: object
  required: [kind, crew, ticket]
  properties:
    kind: {type: string, const: release}
    crew: {type: string}
    ticket: {type: string}
Withhold:
  description: The ticket is left out
  type: object
  required: [kind, ticket]
  properties:
    kind: {type: string, const: withhold}
    ticket: {type: string}
Focus:
  description: Only these classes are planned
  type: object
  required: [kind, types]
  properties:
    kind: {type: string, const: focus}
    types: {type: array, items: {$ref: "#/TicketType"}}
CloseRoad:
  type: object
  required: [kind, closure]
  properties:
    kind: {type: string, const: closure}
    closure: {$ref: "#/Closure"}
ManualMode:
  description: No proposals and no write-back
  type: object
  required: [kind]
  properties:
    kind: {type: string, const: manual_mode}
Tuning:
  description: Replaces all earlier changes to the configured settings
  type: object
  required: [kind, settings]
  properties:
    kind: {type: string, const: settings}
    settings: {$ref: "#/SettingsChange"}
Controls:
  type: object
  required: [revision, controls]
  properties:
    revision: {type: integer}
    controls: {type: array, items: {$ref: "#/ControlInForce"}}
ControlChange:
  type: object
  properties:
    revision: {type: integer, description: The revision that the operator saw. The change is refused if one of its controls has changed since}
    set: {type: array, items: {$ref: "#/Control"}}
    lift: {type: array, items: {type: string}, description: Ids of controls in force}
ControlsChanged:
  type: object
  required: [revision, undo]
  properties:
    revision: {type: integer}
    undo: {$ref: "#/ControlChange"}
Geometry:
  description: "A Polygon without holes closes an area, and a LineString a road"
  type: object
  required: [type, coordinates]
  properties:
    type: {type: string, enum: [Polygon, LineString]}
    coordinates: {type: array, items: {}}
ClosureProperties:
  type: object
  properties:
    until: {type: string, format: date-time, description: Storm time at which it ends by itself}
    note: {type: string}
Closure:
  description: A GeoJSON feature
  type: object
  required: [type, geometry]
  properties:
    type: {type: string, const: Feature}
    id: {type: string, description: Made up if left out}
    geometry: {$ref: "#/Geometry"}
    properties: {$ref: "#/ClosureProperties"}
Closures:
  type: object
  required: [type, features]
  properties:
    type: {type: string, const: FeatureCollection}
    features: {type: array, items: {$ref: "#/Closure"}}
Cost:
  type: object
  required: [driving_minutes, customers, dropped, pipelines]
  properties:
    driving_minutes: {type: number, description: More driving; negative for less}
    customers: {type: integer, description: More customers reached within the pipelines; negative for fewer}
    dropped: {type: array, items: {type: string}, description: Tickets that would no longer be planned}
    pipelines: {type: array, items: {$ref: "#/Pipeline"}, description: Those that would differ}
Ran:
  type: object
  properties:
    proposal: {type: string, description: The open proposal. Left out if the published plan cannot be bettered}
Candidate:
  type: object
  required: [crew, place, minutes, arrives_at, travel_source]
  properties:
    crew: {type: string}
    place: {type: integer, description: The first place in its pipeline that is not frozen}
    minutes: {type: number, description: Until it would arrive}
    arrives_at: {type: string, format: date-time}
    diverted_minutes: {type: number, description: If its frozen stop were released. Only for a crew en route}
    travel_source: {$ref: "#/TravelSource"}
Candidates:
  type: object
  required: [ticket, crews]
  properties:
    ticket: {type: string}
    crews: {type: array, items: {$ref: "#/Candidate"}}
Leg:
  type: object
  required: [from, to]
  properties:
    from: {$ref: "#/Place"}
    to: {$ref: "#/Place"}
Legs:
  type: object
  required: [legs]
  properties:
    legs: {type: array, items: {$ref: "#/Leg"}, description: At most 200}
RouteLines:
  type: object
  required: [lines]
  properties:
    lines: {type: array, items: {type: array, items: {type: array, items: {type: number}}}, description: "Each a list of [lon, lat], as in GeoJSON"}
CrewPage:
  type: object
  required: [awc, clock, mode, crew]
  properties:
    awc: {type: string}
    clock: {$ref: "#/Clock"}
    mode: {$ref: "#/Mode"}
    crew: {$ref: "#/Crew"}
CrewLink:
  type: object
  required: [url]
  properties:
    url: {type: string}
    expires_at: {type: string, format: date-time, description: Left out if no sign-in is configured}
Emergency:
  type: object
  required: [ticket, type]
  properties:
    ticket: {type: string}
    type: {$ref: "#/TicketType"}
    reported_at: {type: string, format: date-time}
AwcFigures:
  type: object
  required: [id, mode, tickets, backlog, set_aside, customers_out, emergencies, unpublished_emergencies, crews_on_shift, proposal_waiting]
  properties:
    id: {type: string}
    mode: {$ref: "#/Mode"}
    cause: {type: string}
    tickets: {type: integer, description: That need assessment}
    backlog: {type: integer, description: "Of those, the ones in no published line"}
    set_aside: {type: integer}
    customers_out: {type: integer}
    emergencies: {type: integer}
    unpublished_emergencies: {type: integer}
    oldest_emergency: {$ref: "#/Emergency"}
    crews_on_shift: {type: integer}
    hours_per_crew: {type: number, description: "To assess every ticket, at the time on site plus the mean planned leg"}
    proposal_waiting: {type: boolean}
Overview:
  type: object
  required: [now, awcs]
  properties:
    now: {type: string, format: date-time}
    awcs: {type: array, items: {$ref: "#/AwcFigures"}}
AuditRun:
  type: object
  required: [snapshot, triggers, policy, tickets, crews, run_millis, lines]
  properties:
    snapshot: {type: integer}
    triggers: {type: array, items: {type: string}}
    policy: {$ref: "#/Policy"}
    tickets: {type: integer}
    crews: {type: integer}
    objective: {$ref: "#/Objective", description: Left out if the travel provider's terms forbid keeping it}
    run_millis: {type: number}
    lines: {type: array, items: {$ref: "#/AuditLine"}, description: The planned lines that differ from those of the run before; all of them at a checkpoint}
AuditLine:
  type: object
  required: [crew, tickets]
  properties:
    crew: {type: string}
    tickets: {type: array, items: {type: string}}
AuditEntry:
  type: object
  required: [id, at, kind, by, text]
  properties:
    id: {type: string}
    at: {type: string, format: date-time}
    kind: {$ref: "#/AuditKind"}
    by: {type: string}
    text: {type: string}
    proposal: {type: string}
    run: {$ref: "#/AuditRun"}
AuditPage:
  type: object
  required: [entries]
  properties:
    entries: {type: array, items: {$ref: "#/AuditEntry"}}
    older: {type: string, description: "Give it as `before` for the next page. Left out at the audit's beginning"}
Push:
  description: "Rows in the columns of the OMS mapping, taken all or none. An empty push is a heartbeat"
  type: object
  properties:
    tickets: {type: array, items: {}}
    crews: {type: array, items: {}}
    assignments: {type: array, items: {}}
    deleted: {type: object, additionalProperties: {type: array, items: {}}, description: "By table: the ids of tickets and crews, and the rows of assignments"}
    complete: {type: boolean, description: Whether this is all that the OMS holds}
    sequence: {type: integer}
Receipt:
  type: object
  required: [taken, problems]
  properties:
    taken: {type: integer, description: Rows}
    problems: {type: array, items: {type: string}, description: "What could not be used, where and why"}
Session:
  type: object
  required: [name, sign_in, roles]
  properties:
    name: {type: string}
    sign_in: {type: boolean, description: Whether sign-in is configured}
    roles: {type: object, additionalProperties: {$ref: "#/Role"}, description: "By AWC. The key `*` stands for all; the higher role counts"}
Tiles:
  type: object
  required: [url, credit, max_zoom]
  properties:
    url: {type: string, description: "With {z}, {x} and {y}"}
    credit: {type: string, description: "Plain text, to keep visible on the map"}
    credit_url: {type: string}
    max_zoom: {type: integer}
ConsoleSettings:
  type: object
  properties:
    tiles: {$ref: "#/Tiles", description: Left out for a map without tiles}
Health:
  type: object
  required: [ok, troubles]
  properties:
    ok: {type: boolean}
    troubles: {type: array, items: {type: string}}
