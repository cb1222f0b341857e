// Priority is told three ways at once: by shape, by number and by colour.

import { h } from '../core/dom.js';
import { words } from '../core/format.js';
import { priorities } from '../alarms/order.js';

/** @import { AlarmState, Priority } from '../core/types.js' */

export const shapes = {
  critical: 'M2.5 2.5h19v19h-19z',
  high: 'M12 1.5 23.3 21.5H.7z',
  medium: 'M12 .7 23.3 12 12 23.3.7 12z',
  low: 'M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20z',
};

/**
 * It blinks until acknowledged, is hollow once the condition has gone, and is grey while set aside.
 * @param {{ priority: Priority, state?: AlarmState }} alarm
 * @param {{ x: number, y: number }} [centre] Where to put it within a drawing.
 */
export function priorityMark({ priority, state }, centre) {
  const place = centre && { x: centre.x - 12, y: centre.y - 12 };
  const box = { viewBox: '0 0 24 24', width: 24, height: 24, ...place };
  return h('svg.mark', { class: `${priority} ${state ?? ''}`, role: 'img', 'aria-label': `${words(priority)} priority`, ...box },
    h('path', { d: shapes[priority] }),
    h('text', { x: 12, y: priority === 'high' ? 19 : 16.3 }, priorities.indexOf(priority) + 1));
}
