# What the console and the overview show.
Mode: {type: string, enum: [proposing, manual, fail_safe]}
AwcId:
  type: object
  required: [id]
  properties:
    id: {type: string}
Clock:
  type: object
  required: [now, wall]
  properties:
    now: {type: string, format: date-time, description: "Storm time, for ages and arrivals"}
    wall: {type: string, format: date-time, description: "The service's wall time, for a proposal's expiry"}
    feed_at: {type: string, format: date-time, description: The OMS feed's last heartbeat}
Travel:
  type: object
  required: [provider, avoids_closures]
  properties:
    provider: {$ref: "plans.yaml#/TravelSource"}
    trouble: {type: string, description: Why estimates stand in at present}
    avoids_closures: {type: boolean}
    credit: {type: string}
Progress:
  description: How far the newest proposal has come
  type: object
  required: [proposal, stage, published]
  properties:
    proposal: {type: string}
    stage: {$ref: "plans.yaml#/Stage"}
    published: {type: array, items: {type: string}, description: The crews whose lines from it the OMS has}
Timeliness:
  description: How an FPS ticket that no crew has reached stands against its target. It is at risk if no crew is expected in time, and always while it is set aside
  type: string
  enum: [on_time, at_risk, overdue]
Offer:
  description: A way to reach an emergency clearly sooner, as the last run found it
  type: object
  required: [ticket, crew, place, diverts, text, minutes, overtime_minutes, take, send]
  properties:
    ticket: {type: string}
    crew: {type: string}
    place: {type: integer}
    diverts: {type: boolean, description: Whether the crew is turned away from its frozen stop}
    text: {type: string, description: The whole offer in an operator's words}
    minutes: {type: number, description: Until the crew would arrive}
    gain_minutes: {type: number, description: How much sooner than planned. Left out if the plan sends no crew}
    instead: {type: string, description: The crew that the plan sends}
    leaving: {type: string, description: The stop that the crew has at that place}
    left_to: {type: string, description: The crew that then gets that stop. Left out if none would}
    overtime_minutes: {type: number}
    why_not_quickest: {type: string, description: A sentence on the crew that could be there sooner still. Left out if there is none}
    take: {$ref: "controls.yaml#/ControlChange"}
    send: {$ref: "plans.yaml#/SendOffer"}
StoppedLine:
  description: A line of a proposal that would be refused, because it would cost an emergency time
  type: object
  required: [proposal, crew, ticket, reason]
  properties:
    proposal: {type: string}
    crew: {type: string}
    ticket: {type: string, description: The emergency}
    reason: {type: string}
Colleague:
  description: Someone who has the AWC's console open
  type: object
  required: [name]
  properties:
    name: {type: string}
    did: {type: string, description: The last thing that they changed}
    at: {type: string, format: date-time, description: Its wall time}
Authorship:
  description: "Who wrote a crew's line, or is writing it. Left out for a line that was made in the OMS"
  type: object
  required: [by]
  properties:
    by: {type: string}
    proposal: {type: string, description: Left out for a withdrawal}
Divert:
  description: "An offer that turns one crew round and calls no other off. To take it, release the crew from `leaving` and lock the ticket at place 1, in one change"
  type: object
  required: [ticket, crew, leaving, travel_minutes]
  properties:
    ticket: {type: string}
    crew: {type: string}
    leaving: {type: string}
    travel_minutes: {type: number}
Status:
  type: object
  required: [mode, settings, controls_revision, travel, diverts, offers, stopped, colleagues, decisions]
  properties:
    mode: {$ref: "#/Mode"}
    cause: {type: string, description: Of fail-safe. Also given in manual mode while it lasts}
    vanished:
      type: object
      description: Many tickets or crews that the OMS has dropped at once. They are kept, in case that is a fault
      required: [tickets, crews, until]
      properties:
        tickets: {type: integer}
        crews: {type: integer}
        until: {type: string, format: date-time, description: When the first of them leave the board}
    settings: {$ref: "controls.yaml#/Settings"}
    controls_revision: {type: integer}
    travel: {$ref: "#/Travel"}
    last_run_at: {type: string, format: date-time}
    progress: {$ref: "#/Progress"}
    diverts: {type: array, items: {$ref: "#/Divert"}}
    offers: {type: array, items: {$ref: "#/Offer"}, description: "To take one, post its `send` to /offers/send"}
    stopped: {type: array, items: {$ref: "#/StoppedLine"}}
    colleagues: {type: array, items: {$ref: "#/Colleague"}}
    decisions: {type: array, items: {$ref: "#/Decision"}, description: "What a standing approval leaves to a person, gravest first"}
Decision:
  type: object
  required: [tickets, crews, effects, otherwise]
  properties:
    tickets: {type: array, items: {type: string}, description: "Those at stake, gravest first. There may be an offer for the first"}
    proposal: {type: string, description: "To agree, publish its lines for `crews`. Left out if there is only an offer"}
    crews: {type: array, items: {type: string}}
    effects: {type: array, items: {type: string}, description: What publishing would do}
    otherwise: {type: string, description: What happens if nothing is done}
Ticket:
  type: object
  required: [id, type, customers, lat, lon, reachable]
  properties:
    id: {type: string}
    type: {$ref: "plans.yaml#/TicketType"}
    customers: {type: integer}
    lat: {type: number}
    lon: {type: number}
    reported_at: {type: string, format: date-time}
    device: {type: string}
    why: {type: string, description: Why it waits. Left out if the last run planned it}
    reachable: {type: boolean}
    needs: {$ref: "plans.yaml#/Skills"}
    details: {$ref: "plans.yaml#/Details"}
    expected_at: {type: string, format: date-time, description: "When a crew is expected: by its line in the OMS, else by the last run"}
    expected_crew: {type: string}
    due_at: {type: string, format: date-time, description: When a crew should be at an FPS ticket}
    timeliness: {$ref: "#/Timeliness"}
SetAside:
  type: object
  required: [id, reason]
  properties:
    id: {type: string}
    type: {$ref: "plans.yaml#/TicketType"}
    reason: {type: string}
    details: {$ref: "plans.yaml#/Details"}
    due_at: {type: string, format: date-time, description: "An emergency's target, counted from when it was first heard of"}
    timeliness: {$ref: "#/Timeliness"}
Crew:
  type: object
  required: [id, status, anchor, stale_position, stops]
  properties:
    id: {type: string}
    status: {type: string, enum: [available, en_route, on_site, cleared, off_shift]}
    anchor: {$ref: "plans.yaml#/Place"}
    confirmed_at: {type: string, format: date-time}
    stale_position: {type: boolean}
    shift_start: {type: string, format: date-time}
    shift_end: {type: string, format: date-time}
    long_day_since: {type: string, format: date-time, description: "When it began work, once it has worked for longer than the setting long-day"}
    stops: {type: array, items: {$ref: "plans.yaml#/Stop"}, description: What the OMS holds}
    note: {type: string, description: "Why it gets no new stops, or how long after its shift these get it back to its base"}
    writing: {type: array, items: {type: string}, description: The line that is on its way to the OMS}
    skills: {$ref: "plans.yaml#/Skills"}
    unreadable: {type: string, description: "Why its row in the OMS cannot be read. `status` is then not to be trusted. It keeps its stops and gets no new ones"}
    author: {$ref: "#/Authorship"}
    phone: {$ref: "crews.yaml#/Phone"}
    last_write:
      type: object
      description: The outcome of the last write to this crew that has one
      required: [sequence, outcome]
      properties:
        sequence: {type: integer, format: int64}
        outcome: {type: string, enum: [written, rejected, unreachable, expired]}
        reason: {type: string}
LineChange:
  type: object
  required: [crew, group, from, stops]
  properties:
    crew: {type: string}
    group: {type: integer, description: Lines of one group are published together or not at all}
    from: {type: array, items: {type: string}, description: The crew's tickets in the OMS when the proposal was made}
    stops: {type: array, items: {$ref: "plans.yaml#/Stop"}}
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
    policy: {$ref: "plans.yaml#/Policy"}
    triggers: {type: array, items: {type: string}}
    objective: {$ref: "plans.yaml#/Objective"}
    changes: {type: array, items: {$ref: "#/LineChange"}}
    notes: {type: array, items: {$ref: "#/CrewNote"}, description: Why other crews get nothing new}
ControlInForce:
  type: object
  required: [id, control, text, by, at]
  properties:
    id: {type: string, description: What to lift}
    control: {$ref: "controls.yaml#/Control"}
    text: {type: string}
    by: {type: string}
    at: {type: string, format: date-time}
    until: {type: string, format: date-time, description: Storm time at which it ends by itself}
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
Emergency:
  type: object
  required: [ticket, type]
  properties:
    ticket: {type: string}
    type: {$ref: "plans.yaml#/TicketType"}
    reported_at: {type: string, format: date-time}
AwcFigures:
  type: object
  required: [id, mode, tickets, backlog, set_aside, customers_out, emergencies, unpublished_emergencies, crews_on_shift, proposal_waiting,
    waiting_emergencies, on_time_emergencies, at_risk_emergencies, overdue_emergencies]
  properties:
    id: {type: string}
    mode: {$ref: "#/Mode"}
    cause: {type: string}
    tickets: {type: integer, description: That need assessment}
    backlog: {type: integer, description: "Of those, the ones in no published line"}
    set_aside: {type: integer}
    customers_out: {type: integer}
    emergencies: {type: integer, description: "FPS tickets that need assessment, also with a crew on site"}
    unpublished_emergencies: {type: integer, description: "Of those, the ones in no published line"}
    waiting_emergencies: {type: integer, description: "FPS tickets that no crew has reached, also those set aside. The sum of the next three"}
    on_time_emergencies: {type: integer}
    at_risk_emergencies: {type: integer}
    overdue_emergencies: {type: integer}
    stand_down: {$ref: "controls.yaml#/StandDown"}
    oldest_waiting_emergency: {$ref: "#/Emergency"}
    oldest_emergency: {$ref: "#/Emergency"}
    crews_on_shift: {type: integer}
    hours_per_crew: {type: number, description: "The work that the finish covers, for each crew on shift"}
    proposal_waiting: {type: boolean}
Overview:
  type: object
  required: [now, awcs]
  properties:
    now: {type: string, format: date-time}
    awcs: {type: array, items: {$ref: "#/AwcFigures"}}
Territory:
  type: object
  required: [now, since, goal, uncounted, total, awcs, trend, emergencies, loans, sites]
  properties:
    since: {type: string, format: date-time, description: The counts cover the tickets that were open at any time since}
    goal:
      type: object
      description: What `crews_needed` answers
      required: [finish_by, crews_start]
      properties:
        finish_by: {type: string, format: date-time}
        crews_start: {type: string, format: date-time}
    uncounted: {type: array, description: The AWCs whose counts are not yet whole, items: {type: string}}
    now: {type: string, format: date-time}
    total: {$ref: "#/StormSummary"}
    awcs:
      type: array
      description: Those with an overdue emergency first, and then those that finish last
      items:
        type: object
        title: Centre
        required: [figures, summary]
        properties:
          figures: {$ref: "#/AwcFigures"}
          summary: {$ref: "#/StormSummary"}
          position: {$ref: "#/Site"}
          worst: {$ref: "#/UrgentTicket"}
    trend:
      type: array
      items:
        type: object
        required: [hour, reported, ended]
        properties:
          hour: {type: string, format: date-time}
          reported: {type: integer}
          ended: {type: integer, description: Assessed or closed}
    emergencies: {type: array, description: The three waiting ones that were due first, items: {$ref: "#/UrgentTicket"}}
    loans:
      type: array
      items:
        type: object
        title: Loan
        required: [from, to, crews, destination, drive_minutes, later_minutes]
        properties:
          from: {type: string}
          to: {type: string}
          crews: {type: array, items: {type: string}}
          destination: {$ref: "plans.yaml#/Place", description: Where the crews should report}
          drive_minutes: {type: number}
          sooner_minutes: {type: number, description: The borrower's gain. Absent if it would not finish without these crews}
          later_minutes: {type: number, description: The lender's loss}
    sites: {type: array, description: Where open tickets lie, items: {$ref: "#/Site"}}
Site:
  title: Position
  type: object
  required: [lat, lon]
  properties:
    lat: {type: number}
    lon: {type: number}
StormStart:
  type: object
  properties:
    since: {type: string, format: date-time, description: In the last 31 days. By default the present}
StormSummary:
  type: object
  required: [assessed, closed, in_time, late, closed_unvisited, longest_wait_minutes, longest_wait_at_least, left_out, crews_needed]
  properties:
    assessed: {type: integer}
    closed: {type: integer, description: Before a crew had assessed them}
    in_time: {type: integer, description: Emergencies that a crew reached within their target}
    late: {type: integer, description: "Emergencies whose target passed with no crew there, also those that still wait"}
    closed_unvisited: {type: integer, description: Emergencies that ended with no visit}
    longest_wait_minutes: {type: number, description: Among emergencies. It is 0 if there was none}
    longest_wait_at_least: {type: boolean, description: Whether some emergency still waits}
    left_out: {type: integer, description: Open tickets that neither the finish nor the crews needed cover}
    crews_needed: {$ref: "#/CrewsNeeded"}
    finish:
      type: object
      description: Of the tickets known now. Absent if some of them fit no known shift
      required: [earliest, expected, latest]
      properties:
        earliest: {type: string, format: date-time}
        expected: {type: string, format: date-time}
        latest: {type: string, format: date-time}
CrewsNeeded:
  type: object
  description: >-
    How many more crews would have the tickets known now assessed by `finish_by`. They copy the shifts, bases and skills of their
    AWC's crews in turn, from `crews_start` on. It has either `more` or an `obstacle`. The total has an obstacle if any AWC has one.
  properties:
    more: {type: integer}
    shift_hours: {type: integer, description: "How long those crews would be on shift by then, all together"}
    obstacle:
      type: string
      enum: [not_planned, stood_down, no_shifts, too_soon]
      description: >-
        Why there is no number. `not_planned`: the AWC is in manual mode or fail-safe, so its times are old. `stood_down`: it is
        stood down, and no number of crews would be in time. `no_shifts`: it has no crews, or no copies of its known shifts would hold
        the work. `too_soon`: no number of crews would be in time, as when `finish_by` has passed
    soonest: {type: string, format: date-time, description: "With an obstacle, the finish with a crew more for each ticket, if there is one"}
UrgentTicket:
  type: object
  required: [awc, ticket, type, timeliness]
  properties:
    awc: {type: string}
    ticket: {type: string}
    type: {type: string, enum: [FPS1, FPS2, FPS3]}
    timeliness: {type: string, enum: [on_time, at_risk, overdue]}
    reported_at: {type: string, format: date-time}
    due_at: {type: string, format: date-time}
    emergency_at: {type: string, format: date-time, description: When it became an emergency}
