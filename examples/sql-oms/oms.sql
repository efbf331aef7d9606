-- An invented OMS that shares no name and no code with the reference one. It keeps local times and state plane feet,
-- names no work center on a call, does not know where its crews are, and assigns a crew on the call's own row.
CREATE SCHEMA tcms;

CREATE TABLE tcms.field_unit (
    unit_no     integer PRIMARY KEY,
    shop        char(2) NOT NULL,              -- 07 Keene, 12 Nashua
    craft       varchar(4) NOT NULL,           -- SURV surveys damage, LINE repairs it
    duty_cd     char(3) NOT NULL,              -- RDY, ENR, ONS, FIN, OOS
    radio_check timestamp(0)
);

CREATE TABLE tcms.trouble_call (
    row_key    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    call_no    numeric(10) NOT NULL UNIQUE,
    received   timestamp(0) NOT NULL,
    easting    numeric(10, 2),
    northing   numeric(10, 2),
    meters_out numeric,
    hazard_cd  char(3),
    xfmr       varchar(12),
    job_class  char(1) NOT NULL DEFAULT 'U',   -- U unplanned, P planned work
    call_state smallint NOT NULL DEFAULT 10,   -- 10 new, 20 sent, 30 surveyed, 80 restored, 90 void
    unit_ref   integer REFERENCES tcms.field_unit,
    route_seq  smallint,
    unit_reply char(1)                         -- R once the unit has refused it
);

INSERT INTO tcms.field_unit VALUES
    (701,  '07', 'SURV', 'RDY', NULL),
    (702,  '07', 'SURV', 'OOS', NULL),
    (750,  '07', 'LINE', 'RDY', NULL),
    (1201, '12', 'SURV', 'RDY', NULL);

INSERT INTO tcms.trouble_call (call_no, received, easting, northing, meters_out, hazard_cd, xfmr, job_class, call_state) VALUES
    (880101, '2026-01-10 06:12',  820500.25, 158700.50, 240, 'OUT', 'K-1140', 'U', 10),
    (880102, '2026-01-10 06:40',  829900.00, 149200.75,   0, 'LWD', NULL,     'U', 10),
    (880103, '2026-01-10 06:55',  812300.50, 166100.00,  12, 'OUT', 'K-0872', 'U', 10),
    (880104, '2026-01-10 05:00',  823000.00, 161000.00,  35, 'OUT', 'K-0310', 'P', 10),
    (880105, '2026-01-09 22:10',  818000.00, 155000.00,   3, 'OUT', 'K-2201', 'U', 80),
    (880106, '2026-01-10 07:02', 1037700.00,  96800.00,  61, 'MED', 'N-0044', 'U', 10);
