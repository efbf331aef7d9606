# The service builds its routes from this file: `operationId` names the handler, and `x-access` says who may call it.
openapi: 3.1.0
info:
  title: Firstlook
  version: "1"
  description: |
    Proposals, controls and publishing for the damage-assessment crews of each Area Work Center (AWC).

    `x-access` says who may call an operation: `anyone`; `signed-in` for anyone with a role; or the role `viewer`,
    `operator` or `admin` in the AWC of the path, and in all AWCs if the path names none. `crew` is a viewer, or the
    link of the crew in the path, and `crew-or-operator` is that link or an operator. `any-crew-or-operator` is the same for
    the crew that the body names. `tracker` is a token of that role, or an operator.

    Times are ISO 8601, in UTC. Those called storm time differ from wall time only in the demo. A field without a value
    is left out, and a request with an unknown field is refused. Later releases may add fields and routes.
security: [{token: []}, {session: []}]
paths:
  /api/v1/awcs:
    get:
      operationId: listAwcs
      summary: The AWCs that the caller may see
      x-access: signed-in
      responses:
        "200": {description: In the order of their ids, content: {application/json: {schema: {type: array, items: {$ref: "board.yaml#/AwcId"}}}}}
        default: &problem {$ref: "#/components/responses/Problem"}
  /api/v1/overview:
    get:
      operationId: getOverview
      summary: The storm manager's figures for each AWC that the caller may see
      x-access: signed-in
      responses:
        "200": {description: The figures, content: {application/json: {schema: {$ref: "board.yaml#/Overview"}}}}
        default: *problem
  /api/v1/territory:
    get:
      operationId: getTerritory
      summary: Emergencies, the expected finish, the crews needed and the advice to lend crews, over the AWCs that the caller may see
      x-access: signed-in
      parameters:
        - &hours {name: hours, in: query, description: How far back the counts go. Without it they go back to the storm's start if that is set, schema: {type: integer, minimum: 1, maximum: 168, default: 72}}
        - {name: highway_kmh, in: query, description: The speed of a lent crew, schema: {type: integer, minimum: 1, maximum: 200, default: 80}}
        - {name: finish_by, in: query, description: "The time for which `crews_needed` is counted, up to 14 days ahead. By default 24 hours from now", schema: {type: string, format: date-time}}
        - {name: crews_start, in: query, description: "When added crews would stand ready at their bases, up to 14 days ahead. By default, and at the earliest, now", schema: {type: string, format: date-time}}
      responses:
        "200": {description: The answers, content: {application/json: {schema: {$ref: "board.yaml#/Territory"}}}}
        default: *problem
  /api/v1/damage:
    get:
      operationId: getTerritoryDamage
      summary: The damage found and expected, over the AWCs that the caller may see
      x-access: signed-in
      parameters: &damageQuestion
        - *hours
        - {name: repair_crews, in: query, description: Asks for the `days` that so many crews would need, schema: {type: integer, minimum: 1, maximum: 100000}}
      responses: &damage
        "200": {description: The sums, content: {application/json: {schema: {$ref: "damage.yaml#/Damage"}}}}
        default: *problem
  /api/v1/storm:
    put:
      operationId: startStorm
      summary: Set the time since which everyone's overview counts. It lifts no control, and deletes nothing
      x-access: operator
      requestBody: {required: true, content: &stormStart {application/json: {schema: {$ref: "board.yaml#/StormStart"}}}}
      responses:
        "200": {description: The start that is set, content: *stormStart}
        default: *problem
  /api/v1/report.zip:
    get:
      operationId: exportReport
      summary: The files of `firstlook report`, over the AWCs that the caller may see
      x-access: signed-in
      parameters:
        - {name: since, in: query, description: By default the first report on record, schema: {type: string, format: date-time}}
        - {name: until, in: query, description: By default the present, schema: {type: string, format: date-time}}
      responses:
        "200": {description: The files, content: {application/zip: {schema: {type: string, format: binary}}}}
        default: *problem
  /api/v1/awcs/{awc}/proposal:
    parameters: &awc [{$ref: "#/components/parameters/awc"}]
    get:
      operationId: getProposal
      summary: The newest proposal
      description: The answer is 404 until the AWC has had one.
      x-access: viewer
      responses:
        "200": {description: The proposal with the present backlog, content: {application/json: {schema: {$ref: "plans.yaml#/Proposal"}}}}
        "404": *problem
        default: *problem
  /api/v1/awcs/{awc}/proposals/{id}/publish:
    parameters: &awcAndId [{$ref: "#/components/parameters/awc"}, {name: id, in: path, required: true, schema: {type: string}}]
    post:
      operationId: publish
      summary: Publish a proposal's lines exactly as they were shown
      description: |
        Answers once the OMS has the lines, or after 20 seconds. A newer proposal does not void this one. An expired proposal,
        manual mode and fail-safe give 409, and a proposal that never was gives 404.

        A line is refused if its ticket has ended, the crew's line has changed, a control forbids it, or it would keep an
        emergency waiting. It does that if it gives a lesser first stop to a crew that the newest plan sends straight to an
        emergency, or moves back a published stop that has since become one. The board's `status.stopped` lists such lines.
      x-access: operator
      requestBody: {required: true, content: {application/json: {schema: {$ref: "plans.yaml#/PublishRequest"}}}}
      responses: &published
        "200": {description: At least one line is in the OMS, content: &publication {application/json: {schema: {$ref: "plans.yaml#/Publication"}}}}
        "202": {description: At least one line is still on its way to the OMS, content: *publication}
        "409": {description: No line could be published, content: *publication}
        default: *problem
  /api/v1/awcs/{awc}/offers/send:
    parameters: *awc
    post:
      operationId: sendOffer
      summary: Take an offer and publish its lines exactly as they were shown, or change nothing
      description: |
        The body is the `send` of an offer in the board's status. It holds for as long as its lines do. The answer names the
        proposal `offer-TICKET`. To publish later instead, post the offer's `take` to /controls.
      x-access: operator
      requestBody: {required: true, content: {application/json: {schema: {$ref: "plans.yaml#/SendOffer"}}}}
      responses: *published
  /api/v1/awcs/{awc}/presence:
    parameters: *awc
    post:
      operationId: attend
      summary: Be listed among the status's `colleagues` for the next 90 seconds
      x-access: viewer
      responses:
        "204": {description: The allocator has been told}
        default: *problem
  /api/v1/awcs/{awc}/plan:
    parameters: *awc
    get:
      operationId: getPlan
      summary: What the OMS holds, as last seen. It is served in fail-safe too
      x-access: viewer
      responses:
        "200": {description: One pipeline for each crew, content: {application/json: {schema: {$ref: "plans.yaml#/Plan"}}}}
        default: *problem
  /api/v1/awcs/{awc}/board:
    parameters: *awc
    get:
      operationId: getBoard
      summary: Everything that the console shows of an AWC
      x-access: viewer
      responses:
        "200": {description: The board, content: {application/json: {schema: {$ref: "board.yaml#/Board"}}}}
        default: *problem
  /api/v1/awcs/{awc}/events:
    parameters: *awc
    get:
      operationId: followBoard
      summary: The board as server-sent events
      description: |
        First comes one `snapshot` event, whose data is a `Board`. Then come `update` events, each a `BoardUpdate` with
        what has changed, at least one every two seconds. A slow client gets fewer and larger updates, and misses nothing.
        Every new connection begins with a snapshot. A longer silence means a lost connection, and a client that reads nothing
        for 30 seconds is dropped. A ticket is sent again when time alone makes it overdue, and when a detail changes, with any
        crew and proposal that hold it. A proxy must not buffer this route.
      x-access: viewer
      responses:
        "200": {description: The stream, content: {text/event-stream: {schema: {type: string}}}}
        default: *problem
  /api/v1/awcs/{awc}/controls:
    parameters: *awc
    get:
      operationId: listControls
      summary: The controls in force
      x-access: viewer
      responses:
        "200": {description: The controls, content: {application/json: {schema: {$ref: "controls.yaml#/Controls"}}}}
        default: *problem
    post:
      operationId: changeControls
      summary: Set and lift controls, all or none
      description: |
        An edit of a pipeline is a set of locks. To undo any change, send the `undo` of its answer here. Stops that an undo
        gives back are written under the proposal `undo`.

        The ids to lift by are `freeze:CREW`, `lock:TICKET`, `next:CREW`, `release:CREW`, `withhold:TICKET`, `closure:ID`, `focus`,
        `manual`, `settings`, `standing` and `stand_down`.
      x-access: operator
      requestBody: &change {required: true, content: {application/json: {schema: {$ref: "controls.yaml#/ControlChange"}}}}
      responses: &changed
        "200": {description: The controls have changed, content: {application/json: {schema: {$ref: "controls.yaml#/ControlsChanged"}}}}
        default: *problem
  /api/v1/awcs/{awc}/controls/preview:
    parameters: *awc
    post:
      operationId: previewControls
      summary: What a change of controls would do at once. Changes nothing
      x-access: operator
      requestBody: *change
      responses:
        "200": {description: The effects that the change would report, content: {application/json: {schema: {$ref: "controls.yaml#/ControlsPreview"}}}}
        default: *problem
  /api/v1/awcs/{awc}/what-if:
    parameters: *awc
    post:
      operationId: whatIf
      summary: What a change of controls would cost. Changes nothing
      x-access: operator
      requestBody: *change
      responses:
        "200": {description: The plan with the change less the plan without it, content: {application/json: {schema: {$ref: "plans.yaml#/Cost"}}}}
        default: *problem
  /api/v1/awcs/{awc}/settings:
    parameters: *awc
    get:
      operationId: getSettings
      summary: The settings in force
      x-access: viewer
      responses:
        "200": {description: The settings, content: {application/json: {schema: {$ref: "controls.yaml#/Settings"}}}}
        default: *problem
    patch:
      operationId: changeSettings
      summary: Change some settings and keep the rest
      description: They are held as the control `settings`. Lift it to return to the configured ones.
      x-access: operator
      requestBody: {required: true, content: {application/json: {schema: {$ref: "controls.yaml#/SettingsChange"}}}}
      responses: *changed
  /api/v1/awcs/{awc}/closures:
    parameters: *awc
    get:
      operationId: listClosures
      summary: The road closures in force, as GeoJSON
      x-access: viewer
      responses:
        "200": {description: The closures, content: {application/geo+json: {schema: {$ref: "controls.yaml#/Closures"}}}}
        default: *problem
    post:
      operationId: addClosures
      summary: Close areas or roads. A closure replaces the one with the same id
      x-access: operator
      requestBody:
        required: true
        content:
          application/geo+json: &closures {schema: {anyOf: [{$ref: "controls.yaml#/Closures"}, {$ref: "controls.yaml#/Closure"}]}}
          application/json: *closures
      responses: *changed
  /api/v1/awcs/{awc}/closures/{id}:
    parameters: *awcAndId
    delete:
      operationId: liftClosure
      summary: Reopen an area or a road
      x-access: operator
      responses: *changed
  /api/v1/awcs/{awc}/runs:
    parameters: *awc
    post:
      operationId: runNow
      summary: Plan now
      x-access: operator
      responses:
        "200": {description: The run is over, content: {application/json: {schema: {$ref: "plans.yaml#/Ran"}}}}
        default: *problem
  /api/v1/awcs/{awc}/candidates:
    parameters: *awc
    get:
      operationId: whoCouldGo
      summary: The crews that could reach a ticket soonest
      x-access: viewer
      parameters: [{name: ticket, in: query, required: true, schema: {type: string}}]
      responses:
        "200": {description: Best first, content: {application/json: {schema: {$ref: "plans.yaml#/Candidates"}}}}
        default: *problem
  /api/v1/awcs/{awc}/route-lines:
    parameters: *awc
    post:
      operationId: drawRoutes
      summary: The lines to draw for legs. One is straight where no road is at hand
      x-access: viewer
      requestBody: {required: true, content: {application/json: {schema: {$ref: "plans.yaml#/Legs"}}}}
      responses:
        "200": {description: One line for each leg in order, content: {application/json: {schema: {$ref: "plans.yaml#/RouteLines"}}}}
        default: *problem
  /api/v1/awcs/{awc}/crews/{crew}:
    parameters: &awcAndCrew [{$ref: "#/components/parameters/awc"}, {name: crew, in: path, required: true, schema: {type: string}}]
    get:
      operationId: getCrew
      summary: One crew's published stops, for its own page
      x-access: crew
      responses:
        "200": {description: The crew, content: {application/json: {schema: {$ref: "crews.yaml#/CrewPage"}}}}
        default: *problem
  /api/v1/awcs/{awc}/crews/{crew}/link:
    parameters: *awcAndCrew
    post:
      operationId: makeCrewLink
      summary: A link that opens this crew's page and nothing else
      description: The link is `/crew#awc=...&crew=...&key=...`. The page sends the key as a bearer token.
      x-access: operator
      responses:
        "200": {description: The link, content: {application/json: {schema: {$ref: "crews.yaml#/CrewLink"}}}}
        default: *problem
    delete:
      operationId: endCrewLinks
      summary: End every link that has been made for this crew, as when its phone is lost
      x-access: operator
      responses: {"204": {description: They have ended}, default: *problem}
  /api/v1/awcs/{awc}/crews/{crew}/reports:
    parameters: *awcAndCrew
    post:
      operationId: report
      summary: A tap on a crew's page. It is audited, and changes no plan
      description: While 20 reports of a crew wait for an operator, another gets 409.
      x-access: crew-or-operator
      requestBody: {required: true, content: {application/json: {schema: {$ref: "crews.yaml#/Report"}}}}
      responses: {"204": {description: "It has been taken, now or before"}, default: *problem}
  /api/v1/awcs/{awc}/crews/{crew}/reports/{id}:
    parameters:
      - {$ref: "#/components/parameters/awc"}
      - {name: crew, in: path, required: true, schema: {type: string}}
      - {name: id, in: path, required: true, schema: {type: string}}
    delete:
      operationId: dismissReport
      summary: Take a report off the consoles
      x-access: operator
      responses: {"204": {description: It is gone}, default: *problem}
  /api/v1/awcs/{awc}/crews/{crew}/position:
    parameters: *awcAndCrew
    post:
      operationId: sharePosition
      summary: Where a crew is now, from its page
      x-access: crew-or-operator
      requestBody: {required: true, content: {application/json: {schema: {$ref: "crews.yaml#/SharedPosition"}}}}
      responses: &judged
        "200": {description: "What was used, and why the rest was not", content: {application/json: {schema: {$ref: "crews.yaml#/PositionReceipt"}}}}
        default: *problem
  /api/v1/awcs/{awc}/findings:
    parameters: *awc
    post:
      operationId: recordFinding
      summary: What a crew found. The same id again replaces it. It is audited, changes no plan and ends no ticket
      x-access: any-crew-or-operator
      requestBody: {required: true, content: {application/json: {schema: {$ref: "damage.yaml#/SentFinding"}}}}
      responses:
        "200": {description: The finding as it stands in Kafka, content: {application/json: {schema: {$ref: "damage.yaml#/Finding"}}}}
        default: *problem
    get:
      operationId: listFindings
      summary: The latest findings of the last 31 days. The storm report has them all
      x-access: viewer
      parameters:
        - {name: ticket, in: query, description: Only those of this ticket and of any merged with it, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 100}}
      responses: &findings
        "200": {description: Newest first, content: {application/json: {schema: {$ref: "damage.yaml#/FindingList"}}}}
        default: *problem
  /api/v1/awcs/{awc}/crews/{crew}/findings:
    parameters: *awcAndCrew
    get:
      operationId: listCrewFindings
      summary: One crew's last 20 findings, for its own page
      x-access: crew
      responses: *findings
  /api/v1/awcs/{awc}/crews/{crew}/photos/{photo}:
    parameters: *awcAndCrew
    put:
      operationId: sendPhoto
      summary: A photo that one of this crew's findings names, or will name. A repeat with the same id has no effect
      description: A JPEG of up to 512 KiB and 25 megapixels. Only the picture and its orientation are kept, so it loses its GPS position, camera, time, thumbnails and colour profile. Each crew may send 60 an hour.
      x-access: crew-or-operator
      parameters: [&photo {name: photo, in: path, required: true, schema: {$ref: "damage.yaml#/FindingId"}}]
      requestBody: {required: true, content: {image/jpeg: {}}}
      responses: {"204": {description: It is in Kafka}, default: *problem}
  /api/v1/awcs/{awc}/findings/{id}/photos/{photo}:
    parameters: *awc
    get:
      operationId: getPhoto
      summary: One of a finding's photos, once it has arrived and while it is kept
      x-access: viewer
      parameters: [{name: id, in: path, required: true, schema: {type: string}}, *photo]
      responses:
        "200": {description: The photo, content: {image/jpeg: {}}}
        default: *problem
  /api/v1/awcs/{awc}/damage:
    parameters: *awc
    get:
      operationId: getDamage
      summary: The damage found and expected in one AWC, and on each of its feeders and in each town
      x-access: viewer
      parameters: *damageQuestion
      responses: *damage
  /api/v1/awcs/{awc}/positions:
    parameters: *awc
    get:
      operationId: listPositions
      summary: Each crew's latest fix, for about an hour
      x-access: viewer
      responses:
        "200": {description: In the order of the crews' ids, content: {application/json: {schema: {$ref: "crews.yaml#/LatestPositions"}}}}
        default: *problem
    post:
      operationId: sendPositions
      summary: Take fixes from trackers. They start no run
      x-access: tracker
      requestBody: {required: true, content: {application/json: {schema: {$ref: "crews.yaml#/Positions"}}}}
      responses: *judged
  /api/v1/awcs/{awc}/osmand:
    parameters: *awc
    get:
      operationId: getOsmAnd
      summary: Take one fix by the OsmAnd protocol
      description: A crew that is not in this AWC is looked for in the others where the token holds. `*` names no AWC.
      x-access: tracker
      parameters: &osmand
        - {name: key, in: query, description: "A tracker's token, from a device that can send no header", schema: {type: string}}
        - {name: id, in: query, description: The crew. Also `deviceid`, schema: {type: string}}
        - {name: lat, in: query, description: "With `lon`, or both as `location=lat,lon`", schema: {type: number}}
        - {name: lon, in: query, schema: {type: number}}
        - {name: timestamp, in: query, schema: {$ref: "crews.yaml#/FixTime"}}
        - {name: accuracy, in: query, description: In metres, schema: {type: number}}
        - {name: valid, in: query, schema: {type: boolean}}
      responses: *judged
    post:
      operationId: postOsmAnd
      summary: The same, from the query, a form, or the JSON of Traccar Client 9
      x-access: tracker
      parameters: *osmand
      requestBody: {content: {application/x-www-form-urlencoded: {}, application/json: {schema: {type: object}}}}
      responses: *judged
  /api/v1/awcs/{awc}/audit:
    parameters: *awc
    get:
      operationId: browseAudit
      summary: The audit, newest first
      description: |
        A search that finds little can give a short or empty page that still has an `older`. If partitions were added to the
        audit's topic, pages may begin at that moment, while the export still has everything.
      x-access: viewer
      parameters:
        - &kind {name: kind, in: query, schema: {$ref: "service.yaml#/AuditKind"}}
        - &search {name: search, in: query, description: "Words that must all be in an entry's text or its person's name. Put a phrase in double quotes", schema: {type: string}}
        - {name: before, in: query, description: The `older` of the page before, schema: {type: string, pattern: "^[0-9]{1,18}$"}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 100}}
      responses:
        "200": {description: One page, content: {application/json: {schema: {$ref: "service.yaml#/AuditPage"}}}}
        default: *problem
  /api/v1/awcs/{awc}/audit.csv:
    parameters: *awc
    get:
      operationId: exportAudit
      summary: The audit as CSV, oldest first
      description: A cell that a spreadsheet would take for a formula begins with an apostrophe. If Kafka fails, the download is broken off.
      x-access: viewer
      parameters: [*kind, *search]
      responses:
        "200": {description: The file, content: {text/csv: {schema: {type: string}}}}
        default: *problem
  /api/v1/awcs/{awc}/resync:
    parameters: *awc
    post:
      operationId: resync
      summary: Compare Firstlook's copy with the OMS and mend it, for all AWCs at once
      x-access: operator
      responses:
        "200": {description: Once it is mended, content: {application/json: {schema: {$ref: "service.yaml#/Mended"}}}}
        default: *problem
  /api/v1/roster:
    post:
      operationId: uploadRoster
      summary: Load a roster of shifts and skills. One with no usable row is refused
      x-access: admin
      parameters:
        - {name: name, in: query, description: The file's name, schema: {type: string, default: roster.csv}}
        - {name: dry_run, in: query, description: "Say what it would change, and load nothing", schema: {type: boolean, default: false}}
      requestBody: {required: true, description: The file itself, content: {text/csv: {}, application/octet-stream: {}}}
      responses: &received
        "200": {description: What was taken is in Kafka, content: {application/json: {schema: {$ref: "service.yaml#/Receipt"}}}}
        default: *problem
  /api/v1/oms:
    post:
      operationId: pushRows
      summary: Take changed rows from an OMS that pushes them
      x-access: admin
      requestBody: {required: true, content: {application/json: {schema: {$ref: "service.yaml#/Push"}}}}
      responses: *received
  /api/v1/session:
    get:
      operationId: getSession
      summary: Who the caller is
      x-access: signed-in
      responses:
        "200": {description: The caller, content: {application/json: {schema: {$ref: "service.yaml#/Session"}}}}
        default: *problem
    delete:
      operationId: signOut
      summary: End the browser's session, on every instance
      x-access: anyone
      security: []
      responses: {"204": {description: Signed out}, default: *problem}
  /api/v1/sessions:
    get:
      operationId: listSessions
      summary: The sessions and crew links that are in force
      x-access: admin
      responses:
        "200": {description: Newest first, content: {application/json: {schema: {type: array, items: {$ref: "service.yaml#/Admission"}}}}}
        default: *problem
  /api/v1/sessions/{id}:
    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
    delete:
      operationId: revokeSession
      summary: End one session or crew link, on every instance
      x-access: admin
      responses: {"204": {description: It has ended}, default: *problem}
  /api/v1/console:
    get:
      operationId: getConsoleSettings
      summary: How the console draws its map
      x-access: signed-in
      responses:
        "200": {description: The settings, content: {application/json: {schema: {$ref: "service.yaml#/ConsoleSettings"}}}}
        default: *problem
  /api/v1/console/streets/{z}/{x}/{y}:
    get:
      operationId: getStreetTile
      summary: A square of the map's background, from the configured extract. © OpenStreetMap contributors
      x-access: signed-in
      parameters:
        - {name: z, in: path, required: true, schema: {type: integer, minimum: 0, maximum: 18}}
        - {name: x, in: path, required: true, schema: {type: integer, minimum: 0}}
        - {name: "y", in: path, required: true, schema: {type: integer, minimum: 0}}
      responses:
        "200": {description: The tile, content: {application/json: {schema: {$ref: "service.yaml#/StreetTile"}}}}
        default: *problem
  /api/v1/console/clock:
    get:
      operationId: getStormClock
      summary: What the demo's storm clock has shown at each wall time
      x-access: signed-in
      responses:
        "200": {description: The readings, content: {application/json: {schema: {$ref: "service.yaml#/StormClock"}}}}
        default: *problem
  /api/v1/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      x-access: anyone
      security: []
      responses:
        "200": {description: The document, content: {application/json: {schema: {type: object}}}}
        default: *problem
  /healthz:
    get:
      operationId: getLiveness
      summary: Whether the process works, or should be restarted
      description: It fails if a thread that reads Kafka has ended, or the allocator has given up. An outage of Kafka or the OMS never fails it.
      x-access: anyone
      security: []
      responses: &health
        "200": {description: It is, content: &checks {application/json: {schema: {$ref: "service.yaml#/Health"}}}}
        "503": {description: It is not, content: *checks}
        default: *problem
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether every service in the process can do its work now
      description: |
        No service is ready while Kafka is down. Nor is an approval service that is still reading the boards, or an active
        connector that is behind the OMS. An allocator is unready while it takes over AWCs, when a thread is stuck or has
        failed, and when one of its AWCs is stopped or cannot be planned.
      x-access: anyone
      security: []
      responses: *health
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      x-access: viewer
      responses:
        "200": {description: The text format, content: {text/plain: {schema: {type: string}}}}
        default: *problem
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: An API token from `firstlook token` or the key of a crew's link}
    session: {type: apiKey, in: cookie, name: firstlook, description: Set by signing in at /auth/login. Over TLS its name is __Host-firstlook}
  parameters:
    awc: {name: awc, in: path, required: true, schema: {type: string}}
  responses:
    Problem:
      description: |
        400 bad request, 401 not signed in, 403 not allowed, 404 unknown, 409 cannot hold in the present state,
        413 too large, 415 wrong media type, 429 too many requests, 503 Kafka or the allocator is down,
        504 no answer in time (the request may still take effect).
      content: {application/problem+json: {schema: {$ref: "service.yaml#/Problem"}}}
