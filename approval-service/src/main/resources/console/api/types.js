// The parts of the OpenAPI document that the console reads. A field without a value is left out.

/** @typedef {"FPS1" | "FPS2" | "FPS3" | "Critical" | "Single" | "NonOutage"} TicketType */
/** @typedef {"estimate" | "matrix" | "osm" | "osrm" | "google"} TravelSource */
/** @typedef {"proposing" | "manual" | "fail_safe"} Mode */
/** @typedef {"available" | "en_route" | "on_site" | "cleared" | "off_shift"} CrewStatus */
/** @typedef {"on_time" | "at_risk" | "overdue"} Timeliness */
/** @typedef {{ lat: number, lon: number }} Position */
/** @typedef {Record<string, string>} Details */
/** @typedef {Position & { id: string }} Place */
/** @typedef {{ now: string, wall: string, feed_at?: string }} Clock */

/**
 * @typedef {object} Ticket
 * @property {string} id
 * @property {TicketType} type
 * @property {number} customers
 * @property {number} lat
 * @property {number} lon
 * @property {string} [reported_at]
 * @property {string} [device]
 * @property {string} [why] it waits; left out if the last run planned it
 * @property {boolean} reachable
 * @property {string[]} [needs]
 * @property {Details} [details]
 * @property {string} [expected_at]
 * @property {string} [expected_crew]
 * @property {string} [due_at]
 * @property {Timeliness} [timeliness] only for an emergency that no crew has reached
 */

/**
 * @typedef {object} Stop
 * @property {string} ticket
 * @property {string[]} merged
 * @property {TicketType} type
 * @property {number} customers
 * @property {number} lat
 * @property {number} lon
 * @property {Place} from
 * @property {number} travel_minutes
 * @property {number} travel_km
 * @property {TravelSource} travel_source
 * @property {string} arrives_at
 * @property {boolean} frozen
 * @property {string} why
 * @property {string[]} [needs]
 * @property {Details} [details]
 */

/**
 * @typedef {object} Crew
 * @property {string} id
 * @property {CrewStatus} status
 * @property {Place} anchor
 * @property {string} [confirmed_at]
 * @property {boolean} stale_position
 * @property {string} [shift_start]
 * @property {string} [shift_end]
 * @property {Stop[]} stops what the OMS holds
 * @property {string} [note]
 * @property {string[]} [writing] the line that is on its way to the OMS
 * @property {string[]} [skills]
 * @property {string} [unreadable] why its row in the OMS cannot be read
 * @property {Authorship} [author] of the line being written, else of the published one
 * @property {{ seen: string[], changed: boolean, unseen_since?: string, calls: Call[] }} [phone] if it uses its page
 */

/** @typedef {"opened" | "seen" | "cant_reach" | "standing_by"} ReportKind */
/** @typedef {{ id: string, kind: ReportKind, ticket?: string, note?: string, at: string }} Call */
/** @typedef {Position & { crew: string, at: string, fresh: boolean }} Fix */
/** @typedef {{ drive_to?: Position, short_metres: number, closures: { at_site: boolean, note?: string, until?: string }[] }} Approach */

/** @typedef {"routine" | "emergencies"} Level */
/** @typedef {{ kind: "standing_approval", level: Level, until: string }} StandingApproval */
/** @typedef {{ tickets: string[], proposal?: string, crews: string[], effects: string[], otherwise: string }} Decision */
/** @typedef {{ by: string, proposal?: string }} Authorship */
/** @typedef {{ name: string, did?: string, at?: string }} Colleague */
/** @typedef {{ proposal: string, crew: string, ticket: string, reason: string }} StoppedLine */
/** @typedef {{ crew: string, from: string[], to: string[][] }} Line */

/** @typedef {{ id: string, type?: TicketType, reason: string, details?: Details, due_at?: string, timeliness?: Timeliness }} SetAside */
/** @typedef {{ id: string, at: string, crew?: string, text: string }} Notice */
/** @typedef {{ stops: number, emergencies: number, weight: number, driving_minutes: number }} Objective */
/** @typedef {{ crew: string, group: number, from: string[], stops: Stop[], note?: string }} LineChange */

/**
 * @typedef {object} Proposal
 * @property {string} id
 * @property {number} snapshot
 * @property {string} raised_at
 * @property {string} expires_at
 * @property {string} policy
 * @property {string[]} triggers
 * @property {LineChange[]} changes
 * @property {{ crew: string, note: string }[]} notes
 */

/**
 * @typedef {object} Settings
 * @property {string} policy
 * @property {number} beta
 * @property {number} k
 * @property {number} cadence_seconds
 * @property {number} stale_after_seconds
 * @property {number} on_site_minutes
 * @property {Record<string, number>} [target_minutes]
 */

/** @typedef {{ provider: TravelSource, trouble?: string, avoids_closures: boolean, credit?: string }} Travel */
/** @typedef {"open" | "published" | "overtaken" | "expired"} Stage */

/**
 * @typedef {object} Offer
 * @property {string} ticket
 * @property {string} crew
 * @property {boolean} diverts
 * @property {string} text
 * @property {number} minutes
 * @property {number} [gain_minutes]
 * @property {string} [instead]
 * @property {string} [leaving]
 * @property {string} [left_to]
 * @property {number} overtime_minutes
 * @property {{ ticket: string, crew: string, lines: Line[] }} send
 */

/**
 * @typedef {object} Status
 * @property {Mode} mode
 * @property {string} [cause]
 * @property {Settings} settings
 * @property {number} controls_revision
 * @property {Travel} travel
 * @property {string} [last_run_at]
 * @property {{ proposal: string, stage: Stage, published: string[] }} [progress]
 * @property {Offer[]} offers
 * @property {StoppedLine[]} stopped
 * @property {Colleague[]} colleagues
 * @property {Decision[]} decisions
 */

/** @typedef {[lon: number, lat: number]} Coordinates */
/** @typedef {{ type: "Polygon", coordinates: Coordinates[][] } | { type: "LineString", coordinates: Coordinates[] }} Geometry */
/** @typedef {{ type: "Feature", id?: string, geometry: Geometry, properties?: { until?: string, note?: string } }} Closure */
/** @typedef {{ kind: "lock", crew: string, ticket: string, place: number }} Lock */

/**
 * @typedef {Lock
 *   | { kind: "freeze_crew", crew: string }
 *   | { kind: "freeze_next" | "release", crew: string, ticket: string }
 *   | { kind: "withhold", ticket: string }
 *   | { kind: "focus", types: TicketType[] }
 *   | { kind: "closure", closure: Closure }
 *   | { kind: "manual_mode" }
 *   | StandingApproval
 *   | { kind: "settings", settings: Partial<Settings> }} Control
 */

/** @typedef {{ id: string, control: Control, text: string, by: string, at: string }} ControlInForce */
/** @typedef {{ revision?: number, set?: Control[], lift?: string[] }} ControlChange */
/** @typedef {{ revision: number, undo: ControlChange, effects: string[] }} ControlsChanged */

/**
 * The first event of a stream has every part; a later one has what changed.
 * @typedef {object} BoardEvent
 * @property {Clock} clock
 * @property {Status} [status]
 * @property {Proposal} [proposal]
 * @property {Crew[]} [crews]
 * @property {Ticket[]} [tickets]
 * @property {SetAside[]} [set_aside]
 * @property {ControlInForce[]} [controls]
 * @property {Notice[]} [notices]
 * @property {Partial<Record<"crews" | "tickets" | "set_aside" | "controls" | "notices", string[]>>} [removed]
 */

/** @typedef {{ crew: string, outcome: "published" | "pending" | "refused" | "failed" | "unchanged", reason?: string, published_by?: string }} CrewOutcome */
/** @typedef {{ proposal: string, crews: CrewOutcome[], detail?: string }} Publication */
/** @typedef {{ driving_minutes: number, customers: number, dropped: string[], pipelines: { crew: string, stops: Stop[] }[], lines: LineEffect[] }} Cost */
/** @typedef {{ crew: string, from: string[], to: string[], withdrawn: string[], anyway: boolean }} LineEffect */

/**
 * @typedef {object} Candidate
 * @property {string} crew
 * @property {number} place
 * @property {number} minutes
 * @property {string} arrives_at
 * @property {number} [diverted_minutes]
 * @property {TravelSource} travel_source
 */

/**
 * @typedef {object} AwcFigures
 * @property {string} id
 * @property {Mode} mode
 * @property {string} [cause]
 * @property {number} tickets
 * @property {number} backlog
 * @property {number} set_aside
 * @property {number} customers_out
 * @property {number} waiting_emergencies
 * @property {number} at_risk_emergencies
 * @property {number} overdue_emergencies
 * @property {number} unpublished_emergencies
 * @property {{ ticket: string, type: TicketType, reported_at?: string }} [oldest_waiting_emergency]
 * @property {number} crews_on_shift
 * @property {number} [hours_per_crew]
 * @property {boolean} proposal_waiting
 */

/**
 * @typedef {object} StormSummary
 * @property {number} assessed
 * @property {number} closed
 * @property {number} in_time
 * @property {number} late
 * @property {number} longest_wait_minutes
 * @property {number} left_out
 * @property {{ earliest: string, expected: string, latest: string }} [finish]
 */

/**
 * @typedef {{ lat: number, lon: number }} Site
 * @typedef {{ awc: string, ticket: string, type: TicketType, timeliness: string, reported_at?: string, due_at?: string }} UrgentTicket
 * @typedef {{ figures: AwcFigures, summary: StormSummary, position?: Site, worst?: UrgentTicket }} Centre
 * @typedef {{ from: string, to: string, crews: string[], drive_minutes: number, sooner_minutes?: number, later_minutes: number }} Loan
 */

/**
 * @typedef {object} Territory
 * @property {string} now
 * @property {StormSummary} total
 * @property {Centre[]} awcs
 * @property {{ hour: string, reported: number, ended: number }[]} trend
 * @property {UrgentTicket[]} emergencies
 * @property {Loan[]} loans
 * @property {Site[]} sites
 */

/**
 * @typedef {object} AuditRun
 * @property {number} snapshot
 * @property {string[]} triggers
 * @property {string} policy
 * @property {number} tickets
 * @property {number} crews
 * @property {Objective} [objective] left out where the provider's terms forbid keeping its times
 * @property {number} run_millis
 * @property {{ crew: string, tickets: string[] }[]} lines those that differ from the run before
 */

/** @typedef {{ id: string, at: string, kind: string, by: string, text: string, proposal?: string, run?: AuditRun, write?: { sequence: number, outcome?: string } }} AuditEntry */
/** @typedef {{ entries: AuditEntry[], older?: string }} AuditPage */
/** @typedef {{ awc: string, clock: Clock, mode: Mode, crew: Crew, approaches?: Approach[] }} CrewPage */
/** @typedef {{ name: string, sign_in: boolean, roles: Record<string, "viewer" | "operator" | "admin"> }} Session */
/** @typedef {{ url: string, credit: string, credit_url?: string, max_zoom: number }} Tiles */
/** @typedef {{ tiles?: Tiles, streets?: "reading" | "ready" }} ConsoleSettings */
/** @typedef {{ text: string, kind: string, x: number, y: number, angle: number, room: number }} StreetName */
/** @typedef {{ lines: Record<string, number[][]>, names: StreetName[] }} StreetTile */
/** @typedef {{ wall: string, storm: string }} ClockReading */

export {};
