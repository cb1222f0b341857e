// The shapes of what the API answers, as far as the console reads them. Quantities are in SI.

import type { Content } from './dom.js';

/** JSDoc cannot say that a type holds itself. */
export interface Contents extends Array<Content> {}

export interface Page {
  title: string;
  /** Fetches what the page shows; called at each pulse. If it fails, the page is shown as stale. */
  refresh(): Promise<void>;
  view(): Content;
  dispose?(): void;
}

export interface Session { name: string; role: 'viewer' | 'operator' | 'engineer'; can_sign_out: boolean; antiforgery_token: string }

export interface Pulse {
  site: string;
  time_zone: string;
  time: string;
  scanned_at: string | null;
  stale: boolean;
  lost_sources: { name: string; problem: string | null }[];
}

export interface Unit { symbol: string; factor: number; offset: number }

export interface LineSummary {
  name: string;
  medium: string;
  state: 'unknown' | 'stopped' | 'starting' | 'running' | 'flushing';
  calibration: 'learning' | 'calibrated' | 'outside-learned-range';
  learning_progress: number | null;
  signals: Record<string, number | null>;
  safe_stop_unlimited: boolean;
  faulty_instruments: string[];
  units: Record<'pressure' | 'flow' | 'length' | 'velocity', Unit>;
}

export interface LineList { lines: LineSummary[]; total: number; states: Record<string, number>; tripped: string[] }

export interface LineDetail {
  line: LineSummary;
  has_model: boolean;
  route: Route;
  system_curve: { flow_m3_s: number; loss_pa: number }[];
  loss_tolerance: number;
  suction: Suction | null;
  instruments: Instrument[];
  calibration: {
    baseline: Baseline | null;
    restarts: { time: string; rest_s: number; forecast_pa: number | null; peak_pa: number }[];
    suggested_gel: { ultimate_factor: number; time_constant_s: number } | null;
  };
}

export interface Instrument { name: string; description: string | null; health: string; value: number | null; noise: number | null; unit: Unit }

export interface Route {
  elements: { kind: 'pipe' | 'bend' | 'valve'; length_m: number; rise_m: number }[];
  taps: Tap[];
  segments: string[];
}

export interface Tap extends Record<'pressure_pa' | 'expected_pa' | 'head_m' | 'expected_head_m', number | null> {
  name: string;
  position: number;
  distance_m: number;
}

type SuctionPlace = `${'layer' | 'makeup' | 'inlet'}_drop` | `${'sump' | 'mouth' | 'chamber' | 'inlet' | 'suction'}_pressure` | 'gate';

export interface Suction extends Record<SuctionPlace, string | null> { max_vacuum_pa: number | null }

export interface Baseline {
  version: number;
  learned_at: string;
  requested_by: string | null;
  min_flow_m3_s: number | null;
  max_flow_m3_s: number | null;
  segments: { name: string; level: number | null; noise: number | null }[];
  rheology: Record<'yield_stress_pa' | 'yield_stress_error_pa' | 'viscosity_pa_s' | 'viscosity_error_pa_s', number> | null;
}

export interface Protection { mode: 'off' | 'advisory' | 'armed'; outputs: Output[] }

export interface Trip { id: number; since: string; alarm_id: number; reason: string; is_latched: boolean }

/** Its values are in its own unit, not in SI. */
export interface Output {
  output: string;
  description: string | null;
  role: 'trip' | 'signal' | 'heartbeat';
  unit: string;
  value: number | null;
  read_back: number | null;
  problem: string | null;
  when: string[];
  trip: Trip | null;
  finding_present: boolean;
  override_until: string | null;
}

export interface ProtectionEvent extends Record<'user' | 'reason' | 'problem', string | null> {
  id: number;
  time: string;
  line: string;
  output: string;
  event: string;
  value: number | null;
  read_back: number | null;
}

export interface Trend { from: string; to: string; partial: boolean; times: string[]; series: Record<string, (number | null)[]> }

export type Priority = 'critical' | 'high' | 'medium' | 'low';

export type AlarmState =
  'normal' | 'unacknowledged' | 'acknowledged' | 'returned-unacknowledged' | 'shelved' | 'suppressed-by-design' | 'out-of-service';

export interface AlarmKey { line: string | null; kind: string; location: string | null }

export interface Alarm extends AlarmKey {
  id: number;
  annunciation: number;
  priority: Priority;
  state: AlarmState;
  raised_at: string;
  cleared_at: string | null;
  evidence: string;
  action: string;
  hold: { user: string; reason: string; until: string | null } | null;
  cause_id: number | null;
  consequences: Alarm[];
}

export interface AlarmEvent extends AlarmKey {
  sequence: number;
  time: string;
  change: string;
  alarm_id: number;
  priority: Priority;
  user: string | null;
  reason: string | null;
  evidence: string;
}

export interface AlarmRecord { alarm: Alarm; inputs: { name: string; value: number | null; unit: string }[]; events: AlarmEvent[] }

export interface AlarmKind { kind: string; title: string; cause: string; consequence: string; time_to_respond_s: number }

export interface Figures {
  from: string;
  to: string;
  annunciations: number;
  mean_per_ten_minutes: number;
  peak_per_ten_minutes: number;
  rate: { time: string; count: number }[];
  flood_share: number;
  floods: { from: string; to: string; count: number }[];
  chattering: (AlarmKey & { count: number })[];
  most_frequent: (AlarmKey & { count: number })[];
  stale: (AlarmKey & { id: number; raised_at: string })[];
  by_priority: Record<Priority, number>;
  time_to_acknowledge: { median_s: number | null; p95_s: number | null };
}
