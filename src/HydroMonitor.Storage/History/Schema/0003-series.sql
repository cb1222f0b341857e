-- A signal over any range, in points of a given width. It reads the coarsest level that is fine enough. Finer levels fill in
-- what has not been rolled up yet, and coarser ones what retention has removed. With 'gaps', an empty point follows each one
-- after which scans are missing, so that a chart does not draw a line across an outage.
CREATE FUNCTION public.series(
    line text, signal text, from_time timestamptz, to_time timestamptz,
    step interval DEFAULT NULL, si boolean DEFAULT false, gaps boolean DEFAULT false)
RETURNS TABLE ("time" timestamptz, min double precision, mean double precision, max double precision, count bigint)
LANGUAGE plpgsql STABLE SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET timezone = 'UTC' SET plan_cache_mode = force_custom_plan SET jit = off AS $$
DECLARE
    epoch CONSTANT timestamptz := '2000-01-03';
    seconds numeric := greatest(extract(epoch FROM coalesce(step, (to_time - from_time) / 1000)), 0.001);
    grain numeric := CASE WHEN seconds >= 3600 THEN 3600 WHEN seconds >= 60 THEN 60 ELSE 0.001 END;
    width interval := make_interval(secs => round(seconds / grain) * grain);
    first timestamptz := date_bin(width, from_time, epoch);
    tail timestamptz := first;
    minutes_from timestamptz;
    scans_from timestamptz;
    wanted integer;
    shown record;
BEGIN
    SELECT l.id, c.si_factor, c.si_offset INTO shown
    FROM history.lines l JOIN history.layouts y ON y.line_id = l.id JOIN history.columns c ON c.layout_id = y.id
    WHERE l.name = line AND c.name = signal
    ORDER BY y.id = l.layout_id DESC, y.id DESC LIMIT 1;
    IF NOT FOUND THEN
        RETURN;
    END IF;

    wanted := shown.id;
    IF si THEN
        shown.si_factor := 1;
        shown.si_offset := 0;
    END IF;

    -- A level's last row may be incomplete, so the next finer level takes over there.
    IF grain >= 3600 THEN
        SELECT coalesce(max(h.time), tail) INTO tail FROM history.hours h WHERE h.line_id = wanted AND h.time BETWEEN tail AND to_time;
    END IF;
    SELECT min(m.time) INTO minutes_from FROM history.minutes m WHERE m.line_id = wanted AND m.time BETWEEN tail AND to_time;
    IF grain >= 60 THEN
        SELECT coalesce(max(m.time), tail) INTO tail FROM history.minutes m WHERE m.line_id = wanted AND m.time BETWEEN tail AND to_time;
    END IF;
    SELECT coalesce(date_trunc('minute', min(s.time)), 'infinity') INTO scans_from
    FROM history.scans s WHERE s.line_id = wanted AND s.time BETWEEN tail AND to_time;
    minutes_from := date_trunc('hour', least(minutes_from, scans_from));

    RETURN QUERY
    WITH places AS MATERIALIZED (
        SELECT c.layout_id, c.position, c.slot, c.is_tag,
            c.si_factor / shown.si_factor AS gain, (c.si_offset - shown.si_offset) / shown.si_factor AS shift
        FROM history.layouts y JOIN history.columns c ON c.layout_id = y.id
        WHERE y.line_id = wanted AND c.name = signal
    ), rollups AS (
        SELECT * FROM history.hours h WHERE h.line_id = wanted AND h.time BETWEEN first AND to_time AND h.time < minutes_from
        UNION ALL
        SELECT * FROM history.minutes m
        WHERE m.line_id = wanted AND m.time BETWEEN greatest(first, minutes_from) AND to_time AND m.time < scans_from
    ), parts (at, low, middle, high, weight, gain, shift) AS (
        SELECT r.time, r.minima[p.position], r.means[p.position], r.maxima[p.position], r.counts[p.position], p.gain, p.shift
        FROM rollups r JOIN places p USING (layout_id)
        UNION ALL
        SELECT s.time, v.value, v.value, v.value, 1, p.gain, p.shift
        FROM history.scans s JOIN places p USING (layout_id),
            LATERAL (SELECT CASE WHEN NOT p.is_tag THEN s.signals[p.slot]
                WHEN get_byte(s.qualities, p.slot - 1) = 0 THEN 'NaN' ELSE s.tags[p.slot] END) v (value)
        WHERE s.line_id = wanted AND s.time BETWEEN greatest(first, scans_from) AND to_time
    ), points (at, low, middle, high, weight) AS (
        SELECT date_bin(width, at, epoch),
            min(low * gain + shift) FILTER (WHERE low <> 'NaN'),
            sum((middle * gain + shift) * weight) FILTER (WHERE low <> 'NaN') / sum(weight) FILTER (WHERE low <> 'NaN'),
            max(high * gain + shift) FILTER (WHERE low <> 'NaN'),
            coalesce(sum(weight) FILTER (WHERE low <> 'NaN'), 0)
        FROM parts GROUP BY 1
    ), spacings AS (
        SELECT at, lead(at) OVER (ORDER BY at) - at AS spacing FROM points WHERE gaps
    )
    SELECT * FROM points
    UNION ALL
    SELECT at + width, NULL, NULL, NULL, 0 FROM spacings
    WHERE spacing > 2.5 * greatest(
        width,
        CASE WHEN at < minutes_from THEN interval '1 hour' WHEN at < scans_from THEN interval '1 minute' END,
        (SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY spacing) FROM spacings))
    ORDER BY 1;
END $$;

REVOKE ALL ON FUNCTION public.series FROM PUBLIC;
