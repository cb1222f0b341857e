// What an operator or an engineer can do with an alarm. A user is offered only what the role allows.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { counted } from '../core/format.js';
import { may } from '../core/state.js';
import { ask, attempt, durationField, textField } from '../parts/dialog.js';
import { button } from '../parts/layout.js';
import { alarmName } from './names.js';
import { needsAcknowledgement } from './order.js';

/** @import { Alarm } from '../core/types.js' */

const shelfTimes = { '15 min': 900, '1 h': 3600, '4 h': 14_400, '8 h': 28_800, '12 h': 43_200, '24 h': 86_400 };
const mostAtOnce = 500;

/** @param {Alarm} alarm */
const fullName = alarm => alarmName(alarm) + (alarm.line === null ? '' : ` on ${alarm.line}`);

/**
 * It names the annunciation that was on the screen. The second half of a double click is ignored,
 * since the next alarm's button may have taken this one's place.
 * @param {Alarm} alarm
 */
export const acknowledgeButton = alarm => may('operator') && needsAcknowledgement(alarm) && h('button', {
  key: `${alarm.id} ${alarm.annunciation}`,
  type: 'button',
  'aria-label': `Acknowledge ${fullName(alarm)}`,
  onclick: event => /** @type {UIEvent} */ (event).detail < 2 &&
    attempt('Not acknowledged', api.command(alarm, 'acknowledge', { annunciation: alarm.annunciation })),
}, 'Acknowledge');

/** Only those listed when it was pressed; an alarm that comes while the question is open is left. @param {Alarm[]} listed */
export function acknowledgeAllButton(listed) {
  const waiting = listed.filter(needsAcknowledgement).slice(0, mostAtOnce);
  return may('operator') && waiting.length > 1 && button('Acknowledge all…', () => ask({
    title: `Acknowledge ${counted(waiting.length, 'alarm')}?`,
    text: 'Any that has got worse meanwhile stays unacknowledged.',
    confirm: 'Acknowledge',
  }, () => api.acknowledge(waiting)));
}

/** @param {Alarm} alarm */
const shelve = alarm => ask({
  title: `Shelve ${fullName(alarm)}`,
  text: 'It comes back when the time is up, or at once if its priority rises. Protection stays as it is.',
  confirm: 'Shelve',
  fields: [textField('Reason', 'reason'), durationField(shelfTimes, 3600)],
}, field => api.command(alarm, 'shelve', { reason: field('reason'), duration_s: Number(field('duration')) }));

/** @param {Alarm} alarm */
const removeFromService = alarm => ask({
  title: `Take ${fullName(alarm)} out of service`,
  text: 'It will not sound again until an engineer returns it to service.',
  confirm: 'Take out of service',
  fields: textField('Reason', 'reason'),
}, field => api.command(alarm, 'remove-from-service', { reason: field('reason') }));

/** @param {Alarm} alarm */
const comment = alarm => ask({
  title: `Comment on ${fullName(alarm)}`,
  text: 'It is kept in the journal with your name.',
  confirm: 'Add comment',
  fields: textField('Comment', 'text'),
}, field => api.command(alarm, 'comments', { text: field('text') }));

/** @param {Alarm} alarm */
export function commandButtons(alarm) {
  const { state } = alarm;
  const canBeSetAside = state !== 'normal' && state !== 'out-of-service';
  return [
    acknowledgeButton(alarm),
    may('operator') && canBeSetAside && (state === 'shelved'
      ? button('Unshelve', () => attempt('Not unshelved', api.command(alarm, 'unshelve', {})))
      : button('Shelve…', () => shelve(alarm))),
    may('operator') && button('Comment…', () => comment(alarm)),
    may('engineer') && canBeSetAside && button('Out of service…', () => removeFromService(alarm)),
    may('engineer') && state === 'out-of-service' &&
      button('Return to service', () => attempt('Not returned to service', api.command(alarm, 'return-to-service', {}))),
  ];
}
