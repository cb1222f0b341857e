-- The tables are private to the program. The views and the function in the public schema are the promise.

-- One for each data folder that has written here.
CREATE TABLE history.workers (
    id uuid PRIMARY KEY,
    number integer GENERATED ALWAYS AS IDENTITY,
    site text NOT NULL,
    host text NOT NULL,
    version text NOT NULL,
    connected_at timestamptz NOT NULL,
    alarm_sequence bigint NOT NULL DEFAULT 0,
    alarm_event uuid
);

-- Besides real lines: the tags that no line uses, which have no name, and each worker's own health.
CREATE TABLE history.lines (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    key text NOT NULL UNIQUE,
    name text UNIQUE,
    is_service boolean NOT NULL,
    worker_id uuid REFERENCES history.workers,
    layout_id integer
);

-- What each place in a line's arrays means. A changed plant file makes a new layout, so old rows keep their meaning.
CREATE TABLE history.layouts (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    line_id integer NOT NULL REFERENCES history.lines,
    fingerprint uuid NOT NULL UNIQUE
);
CREATE INDEX ON history.layouts (line_id);

CREATE TABLE history.columns (
    layout_id integer NOT NULL REFERENCES history.layouts,
    position integer NOT NULL, -- in a roll-up, which has the tags and then the signals
    slot integer NOT NULL,     -- among a scan's tags, or among its signals
    is_tag boolean NOT NULL,
    name text NOT NULL,
    unit text NOT NULL,
    dimension text NOT NULL,
    si_factor double precision NOT NULL,
    si_offset double precision NOT NULL,
    PRIMARY KEY (layout_id, position)
);

CREATE TABLE history.plant_files (fingerprint uuid PRIMARY KEY, text text NOT NULL);

-- A run of scans under one plant file. Its position moves in the transaction that writes them, so none is written twice.
CREATE TABLE history.feeds (
    id uuid PRIMARY KEY,
    worker_id uuid,
    site text NOT NULL,
    plant_file uuid REFERENCES history.plant_files,
    line_ids integer[] NOT NULL,
    position bigint NOT NULL DEFAULT 0,
    first_scan timestamptz,
    last_scan timestamptz
);

-- Tags are exact, so that a replay sees what the engine saw. NaN is unknown.
-- The index is not unique: a clock that is set back may give two scans the same time.
CREATE TABLE history.scans (
    time timestamptz NOT NULL,
    line_id integer NOT NULL,
    layout_id integer NOT NULL,
    tags double precision[] NOT NULL,
    signals real[] NOT NULL,
    qualities bytea -- a byte for each tag: 0 bad, 1 uncertain, 2 good; null when all are good
) PARTITION BY RANGE (time);
CREATE INDEX ON history.scans (line_id, time);

CREATE TABLE history.minutes (
    time timestamptz NOT NULL,
    line_id integer NOT NULL,
    layout_id integer NOT NULL,
    scans integer NOT NULL,
    counts integer[] NOT NULL,
    minima real[] NOT NULL,
    means real[] NOT NULL,
    maxima real[] NOT NULL,
    PRIMARY KEY (line_id, time, layout_id)
) PARTITION BY RANGE (time);

CREATE TABLE history.hours (LIKE history.minutes INCLUDING ALL) PARTITION BY RANGE (time);

-- Written with the data that makes a roll-up stale, however late that comes.
CREATE TABLE history.stale_rollups (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    level text NOT NULL,
    feed_id uuid NOT NULL,
    first timestamptz NOT NULL,
    last timestamptz NOT NULL
);

CREATE TABLE history.alarm_changes (
    id uuid PRIMARY KEY,
    occurrence uuid NOT NULL,
    sequence bigint NOT NULL,
    worker_id uuid,
    alarm_id bigint NOT NULL,
    time timestamptz NOT NULL,
    change text NOT NULL,
    annunciates boolean NOT NULL,
    line text,
    kind text NOT NULL,
    location text,
    priority text NOT NULL,
    state text NOT NULL,
    raised_at timestamptz NOT NULL,
    cleared_at timestamptz,
    acknowledged_at timestamptz,
    evidence text NOT NULL,
    action text NOT NULL,
    figures jsonb NOT NULL,
    inputs jsonb,
    user_name text,
    reason text
);
CREATE INDEX ON history.alarm_changes (time);
CREATE INDEX ON history.alarm_changes (line, time);
CREATE INDEX ON history.alarm_changes (occurrence);

-- Each occurrence as its latest change left it.
CREATE TABLE history.alarms (
    occurrence uuid PRIMARY KEY,
    sequence bigint NOT NULL,
    worker_id uuid,
    alarm_id bigint NOT NULL,
    line text,
    kind text NOT NULL,
    location text,
    priority text NOT NULL,
    state text NOT NULL,
    raised_at timestamptz NOT NULL,
    cleared_at timestamptz,
    acknowledged_at timestamptz,
    evidence text NOT NULL,
    action text NOT NULL
);
CREATE INDEX ON history.alarms (line, raised_at);

CREATE TABLE history.baselines (
    line text NOT NULL,
    learned_at timestamptz NOT NULL,
    version integer NOT NULL,
    requested_by text,
    baseline jsonb NOT NULL,
    PRIMARY KEY (line, learned_at, version)
);

CREATE TABLE history.restarts (
    line text NOT NULL,
    time timestamptz NOT NULL,
    rest_s double precision NOT NULL,
    forecast_pa double precision NOT NULL,
    peak_pa double precision NOT NULL,
    gel_factor double precision NOT NULL,
    PRIMARY KEY (line, time)
);

CREATE TABLE history.protective_writes (
    id uuid PRIMARY KEY,
    time timestamptz NOT NULL,
    line text,
    output text NOT NULL,
    event text NOT NULL,
    value double precision,
    read_back double precision,
    user_name text,
    reason text,
    problem text
);
CREATE INDEX ON history.protective_writes (line, time);

-- What the database refused for good, set aside so that the rest can go on.
CREATE TABLE history.rejected (
    rejected_at timestamptz NOT NULL DEFAULT now(),
    target text NOT NULL,
    problem text NOT NULL,
    record text NOT NULL
);

CREATE TABLE history.job_runs (job text PRIMARY KEY, due timestamptz NOT NULL);

-- Attaching, unlike CREATE TABLE ... PARTITION OF, does not wait for readers.
CREATE FUNCTION history.ensure_partition(parent text, moment timestamptz) RETURNS void
LANGUAGE plpgsql SET timezone = 'UTC' AS $$
DECLARE
    width text := CASE parent WHEN 'scans' THEN 'day' ELSE 'month' END;
    first timestamptz := date_trunc(width, moment);
    name text := parent || to_char(first, '_YYYYMMDD');
    list text;
BEGIN
    IF to_regclass('history.' || name) IS NULL THEN
        EXECUTE format('LOCK TABLE ONLY history.%I IN SHARE UPDATE EXCLUSIVE MODE', parent);
        IF to_regclass('history.' || name) IS NULL THEN
            EXECUTE format('CREATE TABLE history.%I (LIKE history.%I INCLUDING CONSTRAINTS)', name, parent);

            -- No query filters by an array, and their statistics would be most of ANALYZE's work.
            FOREACH list IN ARRAY CASE parent WHEN 'scans' THEN '{tags,signals,qualities}' ELSE '{counts,minima,means,maxima}'::text[] END LOOP
                EXECUTE format('ALTER TABLE history.%I ALTER %I SET STATISTICS 0', name, list);
            END LOOP;
            EXECUTE format(
                'ALTER TABLE history.%I ATTACH PARTITION history.%I FOR VALUES FROM (%L) TO (%L)',
                parent, name, first, first + ('1 ' || width)::interval);
        END IF;
    END IF;
END $$;
