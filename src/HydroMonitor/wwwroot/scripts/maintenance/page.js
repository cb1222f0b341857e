// What a crew needs between alarms: which parts are silting up, which instruments to look at, and what "healthy" was.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { percent, words } from '../core/format.js';
import { links } from '../core/links.js';
import { state } from '../core/state.js';
import { hour } from '../core/time.js';
import { cell, heading, numberCell, panel, table } from '../parts/layout.js';
import { linePicker } from '../parts/line-picker.js';
import { notApplicable, value } from '../parts/values.js';
import { trendBoard } from '../trends/board.js';
import { baselinePanel, restartsPanel } from './baseline.js';

/** @import { TitledPlan } from '../trends/board.js' */
/** @import { LineDetail, Page } from '../core/types.js' */

const mostNamed = 12;

/** @param {LineDetail} detail @returns {TitledPlan[]} */
function plans({ line, route }) {
  /** @type {Omit<TitledPlan, 'title' | 'pens'>} */
  const departure = { unit: percent, convert: ratio => ratio - 1, covers: [-10, 20] };
  const suction = [{ signal: 'suction_inlet_ratio', label: 'Inlet' }, { signal: 'suction_makeup_ratio', label: 'Make-up share' }];
  return [
    { title: 'Segment resistance above baseline', pens: route.segments.map(name => ({ signal: `${name}:loss_ratio`, label: name })) },
    { title: 'Suction resistance above baseline', pens: suction },
  ].map(({ title, pens }) => ({ ...departure, title, pens: pens.filter(pen => pen.signal in line.signals) }))
    .filter(plan => plan.pens.length > 0);
}

/** @param {LineDetail} detail */
const instrumentsPanel = ({ instruments }) => panel('Instruments', {}, table(['Tag', 'Health', '#Reading', '#Noise'],
  instruments.map(({ name, description, health, unit, ...reading }) => h('tr', { key: name },
    cell(h('strong', {}, name), description && h('span.muted', {}, ` ${description}`)),
    cell(h('span', { class: health === 'good' ? 'muted' : 'no-data' }, words(health))),
    numberCell(value(reading.value, unit)),
    numberCell(!reading.noise ? notApplicable('None learned') : ['± ', value(reading.noise, { ...unit, offset: 0 })])))));

function faultsAcrossPlant() {
  const faults = state.alarms.filter(alarm => alarm.kind === 'instrument-fault' && alarm.cleared_at === null);
  return faults.length > 0 && h('p.caption.faults', {}, 'Instruments to look at:',
    faults.slice(0, mostNamed).map(({ id, line, location }) => h('a.no-data', { key: id, href: links.maintenance(line ?? '') }, location)),
    faults.length > mostNamed && `and ${faults.length - mostNamed} more`);
}

/** @param {string} named @returns {Page} */
export function maintenancePage(named) {
  const picker = linePicker(named, links.maintenance);
  /** @type {LineDetail | undefined} */
  let detail;
  const board = trendBoard(6 * hour, () => ({ line: detail?.line.name ?? '', plans: detail ? plans(detail) : [] }));
  return {
    title: 'Maintenance',
    async refresh() {
      detail = await api.line(await picker.line());
      if (plans(detail).length > 0) {
        board.tick();
      }
    },
    view: () => [
      heading('Maintenance', picker.element, h('span.spacer'), board.controls()),
      faultsAcrossPlant(),
      board.view(),
      detail && h('div.columns.lists', {}, instrumentsPanel(detail), baselinePanel(detail), restartsPanel(detail)),
    ],
    dispose: board.dispose,
  };
}
