// One line, in full.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { links } from '../core/links.js';
import { state } from '../core/state.js';
import { alarmTable } from '../alarms/list.js';
import { isActive } from '../alarms/order.js';
import { headline, velocityReading } from '../overview/card.js';
import { drawing } from '../parts/drawing.js';
import { empty, heading, legend, panel } from '../parts/layout.js';
import { modeOf, remarksOn } from '../parts/line-state.js';
import { ratioValue, reading, signal } from '../parts/values.js';
import { gradeLine, hasHead } from './grade-line.js';
import { isTripped, protectionPanel } from './protection.js';
import { restartPanel } from './restart.js';
import { schematic, schematicWidth } from './schematic.js';
import { suctionPanel } from './suction.js';
import { systemCurve } from './system-curve.js';

/** @import { Alarm, LineDetail, LineSummary, Page, Protection } from '../core/types.js' */

/** @param {LineSummary} line */
const readings = line => h('dl.readings', {},
  headline(line),
  'safe_stop_s' in line.signals && velocityReading(line),
  'flow_imbalance' in line.signals &&
    reading('Flow imbalance', signal(line, 'flow_imbalance', share => ratioValue(1 + share)), 'inflow less outflow'));

/** @param {string} name @returns {Page} */
export function linePage(name) {
  const pictures = {
    route: drawing('The line, from its pump to its outlet', 'schematic'),
    grade: drawing('Measured and expected grade at each tap', 'plot'),
    curve: drawing('Loss against flow, with the operating point', 'plot'),
  };
  /** @type {LineDetail | undefined} */
  let latest;
  /** @type {Protection | undefined} */
  let protection;

  /** @param {LineDetail} detail @param {Alarm[]} active */
  const plots = (detail, active) => [
    detail.route.taps.length > 1 && panel(
      hasHead(detail.route) ? 'Hydraulic grade line' : 'Pressure along the line',
      { aside: legend([['measured', 'Measured'], ['expected', 'Expected']]) },
      detail.route.taps.every(tap => tap.pressure_pa === null)
        ? empty('No tap gives a reading.')
        : pictures.grade((width, height) => gradeLine(detail, active, width, height))),
    'expected_loss_pa' in detail.line.signals && panel(
      'System curve',
      { aside: legend([['point', 'Now'], ['expected', 'Healthy'], ['range', 'Learned flows']]) },
      detail.system_curve.length === 0
        ? empty('Not known until the line has run.')
        : pictures.curve((width, height) => systemCurve(detail, active, width, height))),
  ];

  /** @param {LineDetail} detail */
  function view(detail) {
    const { line, route, suction } = detail;
    const alarms = state.alarms.filter(alarm => alarm.line === name);
    const active = alarms.filter(isActive);
    return [
      heading(name, modeOf(line), remarksOn(line, isTripped(protection)), h('span.muted', {}, line.medium), h('span.spacer'),
        h('a.button', { href: links.trends(name) }, 'Trends'), h('a.button', { href: links.maintenance(name) }, 'Maintenance')),
      h('section.panel.route', { 'aria-label': 'Route' },
        readings(line),
        route.taps.length + route.elements.length > 0 &&
          pictures.route((width, height) => schematic(detail, active, width, height), schematicWidth(route))),
      alarms.length > 0 && panel('Alarms', { class: 'untitled' }, alarmTable(alarms, { namesLine: false, advises: true })),
      h('div.columns', {},
        suction && suctionPanel(detail, suction, active),
        plots(detail, active),
        'safe_stop_s' in line.signals && restartPanel(line, active),
        protection && protectionPanel(name, protection)),
    ];
  }

  return {
    title: name,
    view: () => latest && view(latest),
    async refresh() {
      [latest, protection] = await Promise.all([api.line(name), api.protection(name)]);
    },
  };
}
