-- A small outage management system for PostgreSQL: what the demo runs on, and what Firstlook expects when its
-- configuration has no mapping. Safe to run again. The server needs wal_level = logical.
--
-- Each act below is ONE transaction. A crew's acts begin by locking its row, as Firstlook's writes do:
--
--     SELECT 1 FROM crews WHERE id = :crew FOR UPDATE;
--
-- Its current stop is a ticket with its duplicates. Read it under that lock; :stop below is this list:
--
--     SELECT ticket_id FROM current_stops WHERE crew_id = :crew ORDER BY position;
--
-- Set off
--     UPDATE assignments SET state = 'en_route', departed_at = :now
--      WHERE crew_id = :crew AND ticket_id = ANY (:stop) AND state = 'assigned';
--     UPDATE crews SET status = 'en_route', confirmed_at = :now WHERE id = :crew;
--
-- Arrive (if the stop has changed on the way, the crew was diverted or its ticket closed: set off again,
-- or with no stop left, UPDATE crews SET status = 'available' WHERE id = :crew)
--     UPDATE assignments SET state = 'on_site', arrived_at = :now
--      WHERE crew_id = :crew AND ticket_id = ANY (:stop) AND state IN ('assigned', 'en_route');
--     UPDATE crews SET status = 'on_site', lat = :lat, lon = :lon, site = :ticket, confirmed_at = :now WHERE id = :crew;
--
-- Clear (the assignments first: a ticket that ends withdraws whatever is still outstanding)
--     UPDATE assignments SET state = 'cleared', cleared_at = :now
--      WHERE crew_id = :crew AND ticket_id = ANY (:stop) AND ended_at IS NULL;
--     UPDATE tickets SET status = 'assessed' WHERE id = ANY (:stop) AND status = 'open';
--     UPDATE crews SET status = 'cleared', confirmed_at = :now WHERE id = :crew;
--
-- Decline
--     UPDATE assignments SET state = 'declined' WHERE crew_id = :crew AND ticket_id = ANY (:stop) AND ended_at IS NULL;
--     UPDATE crews SET status = 'available' WHERE id = :crew;
--
-- Go off shift
--     UPDATE assignments SET state = 'withdrawn' WHERE crew_id = :crew AND ended_at IS NULL;
--     UPDATE crews SET status = 'off_shift' WHERE id = :crew;
--
-- A dispatcher assigns a ticket by hand, at the end of a crew's line, taking it from whoever had it
--     SELECT 1 FROM crews WHERE id = :crew FOR UPDATE;
--     SELECT 1 FROM tickets WHERE id = :ticket FOR UPDATE;
--     UPDATE assignments SET state = 'withdrawn' WHERE ticket_id = :ticket AND ended_at IS NULL;
--     INSERT INTO assignments (crew_id, ticket_id, position)
--     SELECT :crew, :ticket, coalesce(max(position), 0) + 1 FROM assignments WHERE crew_id = :crew AND ended_at IS NULL;
--
-- Report, close or move a ticket
--     INSERT INTO tickets (id, awc, reported_at, lat, lon, customers, type, device) VALUES (...);
--     UPDATE tickets SET status = 'closed' WHERE id = :ticket;
--     UPDATE tickets SET awc = :awc WHERE id = :ticket;

CREATE TABLE IF NOT EXISTS tickets (
    id          text PRIMARY KEY,
    awc         text,                         -- null: placed by the AWCs' boundaries
    reported_at timestamptz,
    lat         double precision,
    lon         double precision,
    customers   integer NOT NULL DEFAULT 1,
    type        text,                         -- FPS1, FPS2, FPS3, Critical, Single or NonOutage
    device      text,
    status      text NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'assessed', 'closed'))
);

CREATE TABLE IF NOT EXISTS crews (
    id            text PRIMARY KEY,
    awc           text NOT NULL,
    lat           double precision,           -- its last confirmed site, at first its yard
    lon           double precision,
    site          text,                       -- the ticket at that site
    status        text NOT NULL DEFAULT 'available'
                  CHECK (status IN ('available', 'en_route', 'on_site', 'cleared', 'off_shift')),
    confirmed_at  timestamptz,
    shift_start   timestamptz,
    shift_end     timestamptz,
    line_revision bigint NOT NULL DEFAULT 1,  -- kept by a trigger
    last_publish  bigint NOT NULL DEFAULT 0   -- kept by Firstlook
);

-- Firstlook also runs without these columns. Added apart, so that this script brings an older database up to date.
ALTER TABLE tickets
    ADD COLUMN IF NOT EXISTS needs   text[],  -- the skills that a crew must have
    ADD COLUMN IF NOT EXISTS hazard  text,    -- these six are its details
    ADD COLUMN IF NOT EXISTS address text,
    ADD COLUMN IF NOT EXISTS town    text,
    ADD COLUMN IF NOT EXISTS feeder  text,
    ADD COLUMN IF NOT EXISTS cause   text,
    ADD COLUMN IF NOT EXISTS note    text;
ALTER TABLE crews ADD COLUMN IF NOT EXISTS skills text[];

-- A crew's line is its rows with no ended_at, by position. Rows that have ended stay, as history.
-- No index keeps a ticket from being with two crews. Many an OMS has none, so Firstlook must not lean on one.
CREATE TABLE IF NOT EXISTS assignments (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    crew_id      text NOT NULL,
    ticket_id    text NOT NULL,
    position     integer NOT NULL,            -- only the order counts
    duplicate_of text,                        -- the ticket whose stop this one shares
    state        text NOT NULL DEFAULT 'assigned'
                 CHECK (state IN ('assigned', 'en_route', 'on_site', 'cleared', 'declined', 'withdrawn')),
    publish      bigint,                      -- the write of Firstlook's that added it; null if added by hand
    departed_at  timestamptz,                 -- these three are the crew's own word
    arrived_at   timestamptz,
    cleared_at   timestamptz,
    assigned_at  timestamptz NOT NULL DEFAULT clock_timestamp(),
    ended_at     timestamptz                  -- kept by a trigger; like assigned_at, by the database's clock
);
CREATE INDEX IF NOT EXISTS assignments_by_crew ON assignments (crew_id, state);
CREATE INDEX IF NOT EXISTS assignments_by_ticket ON assignments (ticket_id);

-- Every state that an assignment has been in, recorded by the database whoever wrote it. Folding it in id order,
-- a transaction at a time, gives every line that a crew has had. A txid that is in firstlook_writes is Firstlook's.
CREATE TABLE IF NOT EXISTS assignment_history (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at            timestamptz NOT NULL DEFAULT clock_timestamp(),
    txid          bigint NOT NULL DEFAULT txid_current(),
    assignment_id bigint NOT NULL,
    crew_id       text NOT NULL,
    ticket_id     text NOT NULL,
    position      integer NOT NULL,
    state         text NOT NULL               -- as in assignments, or 'deleted'
);

CREATE OR REPLACE VIEW current_stops AS
SELECT crew_id, ticket_id, position, state
  FROM (SELECT *, first_value(coalesce(duplicate_of, ticket_id)) OVER (PARTITION BY crew_id ORDER BY position) AS first
          FROM assignments WHERE state IN ('assigned', 'en_route', 'on_site')) AS line
 WHERE coalesce(duplicate_of, ticket_id) = first;

CREATE OR REPLACE FUNCTION stamp_assignment() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.ended_at := CASE WHEN NEW.state IN ('cleared', 'declined', 'withdrawn')
                         THEN coalesce(NEW.ended_at, clock_timestamp()) END;
    RETURN NEW;
END $$;
CREATE OR REPLACE TRIGGER stamp BEFORE INSERT OR UPDATE ON assignments
    FOR EACH ROW EXECUTE FUNCTION stamp_assignment();

-- Runs as its owner, so that a writer needs no right on the history.
CREATE OR REPLACE FUNCTION record_assignment() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    was_in_line boolean := TG_OP <> 'INSERT' AND OLD.ended_at IS NULL;
    is_in_line  boolean := TG_OP <> 'DELETE' AND NEW.ended_at IS NULL;
BEGIN
    -- Setting off and arriving leave the line as it is.
    IF was_in_line <> is_in_line OR is_in_line
            AND (OLD.crew_id, OLD.ticket_id, OLD.position) <> (NEW.crew_id, NEW.ticket_id, NEW.position) THEN
        UPDATE crews SET line_revision = line_revision + 1 WHERE id IN (OLD.crew_id, NEW.crew_id);
    END IF;
    INSERT INTO assignment_history (assignment_id, crew_id, ticket_id, position, state)
    VALUES (coalesce(NEW.id, OLD.id), coalesce(NEW.crew_id, OLD.crew_id), coalesce(NEW.ticket_id, OLD.ticket_id),
            coalesce(NEW.position, OLD.position), coalesce(NEW.state, 'deleted'));
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER record AFTER INSERT OR UPDATE OR DELETE ON assignments
    FOR EACH ROW EXECUTE FUNCTION record_assignment();

-- A ticket that ends, is deleted or is handed to another AWC is taken from its crew.
CREATE OR REPLACE FUNCTION release_ticket() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'DELETE' OR NEW.status <> 'open' OR NEW.id <> OLD.id OR NEW.awc <> OLD.awc THEN
        UPDATE assignments SET state = 'withdrawn' WHERE ticket_id = OLD.id AND ended_at IS NULL;
    END IF;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER release AFTER UPDATE OR DELETE ON tickets
    FOR EACH ROW EXECUTE FUNCTION release_ticket();

-- A crew that is deleted or handed to another AWC leaves its tickets behind.
CREATE OR REPLACE FUNCTION release_crew() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'DELETE' OR NEW.id <> OLD.id OR NEW.awc <> OLD.awc THEN
        UPDATE assignments SET state = 'withdrawn' WHERE crew_id = OLD.id AND ended_at IS NULL;
        -- Publishes are numbered within an AWC.
        UPDATE crews SET last_publish = 0 WHERE id = NEW.id;
    END IF;
    RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER release AFTER UPDATE OF id, awc OR DELETE ON crews
    FOR EACH ROW EXECUTE FUNCTION release_crew();

DO $$
BEGIN
    IF NOT EXISTS (SELECT 1 FROM pg_publication WHERE pubname = 'firstlook') THEN
        CREATE PUBLICATION firstlook FOR TABLE tickets, crews, assignments, firstlook_heartbeat;
    END IF;
END $$;
