CREATE VIEW public.samples AS
SELECT s.time, l.name AS line, c.name AS signal,
    -- By way of text, so that a signal stored as 1.1 does not read 1.100000023841858.
    nullif(CASE WHEN c.is_tag THEN s.tags[c.slot] ELSE s.signals[c.slot]::text::double precision END, 'NaN') AS value,
    CASE
        WHEN c.is_tag THEN (ARRAY['bad', 'uncertain', 'good'])[1 + coalesce(get_byte(s.qualities, c.slot - 1), 2)]
        WHEN s.signals[c.slot] = 'NaN' THEN 'bad'
        ELSE 'good'
    END AS quality,
    c.unit
FROM history.scans s
JOIN history.lines l ON l.id = s.line_id
JOIN history.columns c ON c.layout_id = s.layout_id
WHERE NOT l.is_service;

CREATE VIEW public.latest_samples AS
SELECT s.time, l.name AS line, c.name AS signal,
    nullif(CASE WHEN NOT c.is_tag THEN s.signals[c.slot]::text::double precision
        WHEN get_byte(s.qualities, c.slot - 1) IS DISTINCT FROM 0 THEN s.tags[c.slot] END, 'NaN') AS value,
    c.unit
FROM history.lines l
CROSS JOIN LATERAL (SELECT * FROM history.scans WHERE line_id = l.id ORDER BY time DESC LIMIT 1) s
JOIN history.columns c ON c.layout_id = s.layout_id
WHERE l.name IS NOT NULL AND NOT l.is_service;

CREATE VIEW public.lines AS
SELECT l.name AS line, l.worker_id AS worker FROM history.lines l WHERE l.name IS NOT NULL AND NOT l.is_service;

CREATE VIEW public.signals AS
SELECT DISTINCT ON (l.name, c.name)
    l.name AS line, c.name AS signal, c.is_tag, c.unit, c.dimension, c.position, y.id = l.layout_id AS is_current
FROM history.lines l
JOIN history.layouts y ON y.line_id = l.id
JOIN history.columns c ON c.layout_id = y.id
WHERE NOT l.is_service
ORDER BY l.name, c.name, y.id = l.layout_id DESC, y.id DESC;

CREATE VIEW public.alarm_events AS
SELECT time, line, kind, location, priority, change, state, raised_at, cleared_at, evidence, action, figures, inputs,
    user_name, reason, annunciates, alarm_id, occurrence, sequence, worker_id AS worker
FROM history.alarm_changes;

CREATE VIEW public.alarms AS
SELECT line, kind, location, priority, state, raised_at, cleared_at, acknowledged_at, evidence, action,
    alarm_id, occurrence, worker_id AS worker
FROM history.alarms;

CREATE VIEW public.baselines AS SELECT line, version, learned_at, requested_by, baseline FROM history.baselines;

CREATE VIEW public.restarts AS SELECT time, line, rest_s, forecast_pa, peak_pa, gel_factor FROM history.restarts;

CREATE VIEW public.protective_writes AS
SELECT time, line, output, event, value, read_back, user_name, reason, problem FROM history.protective_writes;

CREATE VIEW public.plant_versions AS
SELECT f.site, f.first_scan, f.last_scan, f.plant_file AS version, p.text, f.worker_id AS worker
FROM history.feeds f
JOIN history.plant_files p ON p.fingerprint = f.plant_file
WHERE f.first_scan IS NOT NULL;

CREATE VIEW public.workers AS
SELECT w.id AS worker, w.site, w.host, w.version, w.connected_at,
    (SELECT max(f.last_scan) FROM history.feeds f WHERE f.worker_id = w.id) AS last_scan,
    'service:' || w.id AS health
FROM history.workers w;

CREATE VIEW public.rejected_records AS SELECT rejected_at, target, problem, record FROM history.rejected;
