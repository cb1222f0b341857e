// What the line was like when it was healthy, and how its restarts compared with their forecasts.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { duration, figure, fixed, percent, quantity } from '../core/format.js';
import { may } from '../core/state.js';
import { dateAndTime } from '../core/time.js';
import { ask } from '../parts/dialog.js';
import { button, cell, empty, facts, numberCell, panel, table } from '../parts/layout.js';
import { ratioValue, signal, timeSpan, value } from '../parts/values.js';

/** @import { LineDetail } from '../core/types.js' */

/** @param {string} line */
const relearn = line => ask({
  title: `Relearn ${line}?`,
  text: 'The running that follows will count as healthy, so do this only when the line is clean. ' +
    'The present baseline goes on judging until then.',
  confirm: 'Relearn',
}, () => api.relearn(line));

/** @param {LineDetail} detail */
export function baselinePanel({ line, has_model: hasModel, calibration: { baseline } }) {
  const { units, learning_progress: progress } = line;
  const fit = baseline?.rheology;
  return panel('Baseline', { aside: may('engineer') && button('Relearn…', () => relearn(line.name)) },
    progress !== null && h('label.inline', {},
      `Learning, ${Math.floor(progress * 100)} %`, h('progress', { value: progress })),
    baseline === null ? empty('None yet. It is taken from healthy running.') : [
      facts([
        ['Version', `${baseline.version}, learned ${dateAndTime(baseline.learned_at)}`],
        ['Asked for by', baseline.requested_by ?? 'Nobody: taken automatically'],
        baseline.min_flow_m3_s !== null &&
          ['Flows seen', `${quantity(baseline.min_flow_m3_s, units.flow)} to ${quantity(baseline.max_flow_m3_s, units.flow)}`],
        fit != null && ['Yield stress in the pipe', `${figure(fit.yield_stress_pa)} ± ${figure(fit.yield_stress_error_pa)} Pa`],
        fit != null && ['Plastic viscosity in the pipe', `${figure(fit.viscosity_pa_s)} ± ${figure(fit.viscosity_error_pa_s)} Pa·s`],
      ]),
      baseline.segments.length > 0 && table(['Segment', hasModel ? '#Over model' : '#Healthy loss', '#Noise', '#Now'],
        baseline.segments.map(({ name, level, noise }) => h('tr', { key: name },
          cell(name),
          numberCell(hasModel && level !== null ? `× ${fixed(level, 2)}` : value(level ?? undefined, units.pressure)),
          numberCell('± ', value(noise ?? undefined, percent)),
          numberCell(signal(line, `${name}:loss_ratio`, ratioValue))))),
    ]);
}

/** @param {LineDetail} detail */
export const restartsPanel = ({ line: { units }, calibration: { restarts, suggested_gel: gel } }) =>
  restarts.length > 0 && panel('Restarts', {},
    table(['When', '#Stood for', '#Forecast', '#Peak'], restarts.toReversed().map(restart => h('tr', {},
      cell(dateAndTime(restart.time)),
      numberCell(timeSpan(restart.rest_s)),
      numberCell(value(restart.forecast_pa ?? undefined, units.pressure)),
      numberCell(value(restart.peak_pa, units.pressure))))),
    gel && h('p.caption', {},
      `These fit a gel with an ultimate factor of ${figure(gel.ultimate_factor)} and a time constant of ${duration(gel.time_constant_s)}. `,
      'It applies only once written in the plant file.'));
