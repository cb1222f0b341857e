// Every line, worst first: the first few as cards, the rest as rows.

import { api } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { counted } from '../core/format.js';
import { links } from '../core/links.js';
import { refreshNow, state, unlessUnknown } from '../core/state.js';
import { alarmTable } from '../alarms/list.js';
import { isShown } from '../alarms/order.js';
import { button, cell, empty, heading, numberCell, panel, searchBox, table } from '../parts/layout.js';
import { modeOf, remarksOn } from '../parts/line-state.js';
import { ratioValue, safeStop, signal, signalValue } from '../parts/values.js';
import { card, worstOf } from './card.js';
import { recentLoss } from './recent-loss.js';

/** @import { Alarm, LineList, Page } from '../core/types.js' */
/** @import { Entry } from './card.js' */

const rowsAtATime = 50;
const mostAlarms = 8;

/** A small plant is all cards; a large one leaves room for its rows. @param {number} lines */
const cardsFor = lines => lines <= 6 ? lines : 3;

/** @param {Entry} entry */
const row = ({ line, alarms, isTripped }) => h('tr', { key: line.name, 'data-line': line.name },
  cell(h('a.row-link', { href: links.line(line.name) }, line.name)),
  cell(h('span.together', {}, modeOf(line), remarksOn(line, isTripped))),
  numberCell(signalValue(line, 'flow_m3_s', line.units.flow)),
  numberCell(signalValue(line, 'loss_pa', line.units.pressure)),
  numberCell(signalValue(line, 'expected_loss_pa', line.units.pressure)),
  numberCell(signal(line, 'loss_ratio', ratioValue)),
  numberCell(safeStop(line)),
  cell(worstOf(alarms)));

/** @param {LineList} list */
const tally = ({ total, states }) =>
  [counted(total, 'line'), ...Object.keys(states).sort().map(mode => `${states[mode]} ${mode}`)].join(' · ');

/** @param {Alarm[]} alarms */
const alarmsPanel = alarms => panel('Alarms',
  { aside: alarms.length > mostAlarms && h('a', { href: links.alarms }, `All ${alarms.length}`) },
  alarms.length === 0 ? empty(unlessUnknown('No alarm is active.')) : alarmTable(alarms.slice(0, mostAlarms)));

/** @returns {Page} */
export function overviewPage() {
  /** @type {LineList | undefined} */
  let list;
  /** @type {Map<string, ReturnType<typeof recentLoss>>} */
  let recent = new Map();
  let [filter, limit] = ['', rowsAtATime];

  /** @param {string} find @param {number} most */
  function ask(find, most) {
    [filter, limit] = [find, most];
    refreshNow();
  }

  /** @param {LineList} of */
  function lines({ lines: listed, total, tripped }) {
    const shown = state.alarms.filter(isShown);
    const byLine = Map.groupBy(shown, alarm => alarm.line);
    const rest = listed.map(line => ({ line, alarms: byLine.get(line.name) ?? [], isTripped: tripped.includes(line.name) }));
    const cards = rest.splice(0, cardsFor(total));
    return [
      total === 0 && empty('No line or medium has that in its name.'),
      h('div.cards', { class: [3, 5, 6].includes(cards.length) && 'threes' },
        cards.map(entry => card(entry, recent.get(entry.line.name)?.view))),
      rest.length === 0 ? alarmsPanel(shown) : panel('Other lines', { class: 'lines' },
        table(['Line', 'State', '#Flow', '#Loss', '#Expected', '#Against expected', '#Safe stop', 'Worst alarm'], rest.map(row)),
        total > listed.length && h('div.buttons', {},
          h('span.muted', {}, `${counted(total - listed.length, 'line')} not shown`),
          button('Show more', () => ask(filter, limit + rowsAtATime)))),
    ];
  }

  return {
    title: 'Overview',
    view: () => [
      heading('Overview', h('span.muted', {}, list && tally(list)), h('span.spacer'),
        searchBox('Find a line', { oninput: event => ask(valueOf(event).trim(), rowsAtATime) })),
      list && lines(list),
    ],
    async refresh() {
      list = await api.lines(filter, limit);
      const drawn = list.lines.slice(0, cardsFor(list.total)).filter(line => 'loss_ratio' in line.signals);
      recent = new Map(drawn.map(line => [line.name, recent.get(line.name) ?? recentLoss(line)]));
      drawn.forEach(line => recent.get(line.name)?.tick(line));
    },
  };
}
