// Which alarms matter most, and to which line.

/** @import { Alarm, Priority } from '../core/types.js' */

/** @type {Priority[]} */
export const priorities = ['critical', 'high', 'medium', 'low'];

/** Its condition is present, and nothing has set it aside. @param {Alarm} alarm */
export const isActive = alarm => alarm.state === 'unacknowledged' || alarm.state === 'acknowledged';

/** @param {Alarm} alarm */
export const needsAcknowledgement = alarm => alarm.state === 'unacknowledged' || alarm.state === 'returned-unacknowledged';

/** @param {Alarm} alarm */
const standing = alarm => isActive(alarm) ? 0 : needsAcknowledgement(alarm) ? 1 : 2;

/** 0 for the worst. @param {Alarm} alarm */
const rank = alarm => (standing(alarm) * priorities.length) + priorities.indexOf(alarm.priority);

/** Acknowledging moves nothing, so a second click cannot land on another alarm. @param {Alarm} a @param {Alarm} b */
export const byUrgency = (a, b) => rank(a) - rank(b) || b.id - a.id;

/** It has not been set aside. @param {Alarm} alarm */
export const isShown = alarm => isActive(alarm) || needsAcknowledgement(alarm);

/**
 * Lists each consequence under the alarm at the root of its causes. One that a user has set aside stands alone.
 * @param {Map<number, Alarm>} open
 * @returns {Alarm[]}
 */
export function nested(open) {
  /** @param {Alarm} alarm */
  function rootOf(alarm) {
    const chain = new Set([alarm]);
    for (const link of chain) {
      const cause = link.hold === null && open.get(link.cause_id ?? 0);
      if (!cause) {
        return link;
      }

      chain.add(cause);
    }

    return alarm;
  }

  return [...Map.groupBy(open.values(), rootOf)].map(([root, all]) => ({ ...root, consequences: all.filter(alarm => alarm !== root) }));
}
