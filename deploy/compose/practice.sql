-- Made-up crews and outages, so that the console has something to propose.
INSERT INTO crews (id, awc, lat, lon) VALUES
    ('DA-001', 'KEENE', 42.934, -72.278),
    ('DA-002', 'KEENE', 42.934, -72.278);

INSERT INTO tickets (id, awc, reported_at, lat, lon, customers, type) VALUES
    ('T1', 'KEENE', now(), 42.951, -72.301, 240, 'Single'),
    ('T2', 'KEENE', now(), 42.903, -72.214, 1, 'FPS1'),
    ('T3', 'KEENE', now(), 42.872, -72.281, 35, 'Critical'),
    ('T4', 'KEENE', now(), 42.981, -72.242, 12, 'Single'),
    ('T5', 'KEENE', now(), 42.912, -72.362, 88, 'Single');
