// Which stretch of pipe an alarm is about.

/** @import { Alarm } from '../core/types.js' */

/**
 * An alarm names two taps, which are not neighbours where one between them has failed; or a tap and the outlet.
 * @param {string[]} stretches In order, each as "PT101..PT102".
 * @param {Alarm} alarm
 */
export function stretchesOf(stretches, { location }) {
  const [from, to] = location?.split('..') ?? [];
  const first = stretches.findIndex(name => name.startsWith(`${from}..`));
  const last = to === 'outlet' ? stretches.length - 1 : stretches.findIndex(name => name.endsWith(`..${to}`));
  return first < 0 ? [] : stretches.slice(first, last + 1);
}

/** The worst alarm on one stretch. @param {string[]} stretches @param {string} name @param {Alarm[]} alarms Worst first. */
export const alarmOn = (stretches, name, alarms) => alarms.find(alarm => stretchesOf(stretches, alarm).includes(name));
