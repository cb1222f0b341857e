// What the monitor does, or would do, to the PLC's outputs for one line; and the reset of a trip.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { wholeOrFigure, words } from '../core/format.js';
import { links } from '../core/links.js';
import { may, refreshNow } from '../core/state.js';
import { moment } from '../core/time.js';
import { kindName } from '../alarms/names.js';
import { ask, durationField, textField } from '../parts/dialog.js';
import { button, cell, numberCell, panel, table } from '../parts/layout.js';
import { trippedTag } from '../parts/line-state.js';
import { withUnit } from '../parts/values.js';

/** @import { Output, Protection, Trip } from '../core/types.js' */

const modes = { off: 'Nothing is written.', advisory: 'Nothing is written to the PLC.', armed: 'Trips are written to the PLC.' };
const overrideTimes = { '5 min': 300, '15 min': 900, '1 h': 3600, '4 h': 14_400 };

/** @param {Protection | undefined} protection */
export const isTripped = protection => protection?.outputs.some(({ trip }) => trip?.is_latched) ?? false;

/** @param {Output} output @param {Trip} trip */
const reset = ({ output }, trip) => ask({
  title: `Reset ${output}?`,
  text: 'Its alarm has cleared. The output returns to its normal value.',
  confirm: 'Reset',
}, () => api.resetTrip(trip, {}).then(refreshNow));

/** @param {Output} output @param {Trip} trip */
const override = ({ output }, trip) => ask({
  title: `Override ${output}?`,
  text: 'Its alarm has not cleared. The output is released for the time chosen, and trips again if the alarm still stands.',
  confirm: 'Override',
  fields: [textField('Reason', 'reason'), durationField(overrideTimes, 900)],
}, field => api.resetTrip(trip, { reason: field('reason'), override_s: Number(field('duration')) }).then(refreshNow));

/** @param {Output} output */
function stateOf({ role, trip, override_until: until, problem }) {
  const since = trip && h('a.time.muted', { href: links.alarm(trip.alarm_id), title: trip.reason }, `since ${moment(trip.since)}`);
  return h('span.together', {},
    trip ? [trip.is_latched ? trippedTag() : h('strong', {}, 'Would have tripped'), since]
      : until ? h('strong', {}, `Overridden until ${moment(until)}`)
        : role === 'trip' && h('span.muted', {}, 'Normal'),
    problem !== null && [h('span.no-data', {}, 'Not written'), h('span.muted', {}, problem)]);
}

/** @param {number | null} number @param {string} unit */
const inOwnUnit = (number, unit) => number === null ? '—' : withUnit(wholeOrFigure(number), unit);

/** @param {Output} output @param {boolean} isArmed */
function row(output, isArmed) {
  const { trip, when, unit } = output;
  return h('tr', { key: output.output, 'data-output': output.output },
    cell(h('strong', {}, output.output), ' ', output.description),
    h('td.muted', {}, when.map(kindName).join(', ')),
    cell(stateOf(output)),
    numberCell(inOwnUnit(output.value, unit)),
    isArmed && numberCell(inOwnUnit(output.read_back, unit)),
    numberCell(trip?.is_latched && may('operator') &&
      (output.finding_present ? button('Override…', () => override(output, trip)) : button('Reset…', () => reset(output, trip)))));
}

/** Published values and the heartbeat are listed only where they are written. @param {string} line @param {Protection} protection */
export function protectionPanel(line, { mode, outputs }) {
  const isArmed = mode === 'armed';
  const aside = [h('span.tag', {}, words(mode)), h('span.caption', {}, modes[mode]), h('a', { href: links.protection(line) }, 'Journal')];
  return panel('Protection', { class: 'protection', aside }, table(
    ['Output', 'Trips on', 'State', ...isArmed ? ['#Written', '#Read back'] : ['#Would write'], ''],
    outputs.filter(({ role }) => isArmed || role === 'trip').map(output => row(output, isArmed))));
}
