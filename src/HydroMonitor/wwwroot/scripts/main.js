// Starts the console: shows the page that the address names, and refreshes it at each pulse of the live feed.

import { alarmsPage } from './alarms/page.js';
import { figuresPage } from './alarms/figures.js';
import { journalPage } from './alarms/journal.js';
import { protectionJournalPage } from './alarms/protection-journal.js';
import { api } from './core/api.js';
import { find, render } from './core/dom.js';
import { messageOf } from './core/http.js';
import { currentAddress } from './core/links.js';
import { listen } from './core/live.js';
import { onRedraw, onRefresh, redraw, state } from './core/state.js';
import { applyTheme } from './core/theme.js';
import { linePage } from './line/page.js';
import { maintenancePage } from './maintenance/page.js';
import { overviewPage } from './overview/page.js';
import { horn } from './shell/horn.js';
import { listenForKeys } from './shell/keys.js';
import { alarmBar, topBar } from './shell/top-bar.js';
import { isStale, warnings } from './shell/warnings.js';
import { trendsPage } from './trends/page.js';

/** @import { Page } from './core/types.js' */

/** @type {Map<string, (subject: string, detail: string) => Page>} */
const pages = new Map(Object.entries({
  line: linePage,
  alarms: alarmsPage,
  journal: journalPage,
  protection: protectionJournalPage,
  figures: figuresPage,
  trends: trendsPage,
  maintenance: maintenancePage,
}));

const [top, main] = [find('#top'), find('#page')];
const sessionRenewal = 60_000;
let sessionDue = 0;
let shown = open();

function open() {
  const { page: name, subject, detail } = currentAddress();
  return { name, page: (pages.get(name) ?? overviewPage)(subject, detail), isRefreshing: false, isDue: false };
}

function drawBars() {
  horn.update();
  document.title = `${shown.page.title} · HydroMonitor`;
  document.body.classList.toggle('stale', isStale());
  render(top, topBar(shown.name), alarmBar(), warnings());
}

function draw() {
  drawBars();
  render(main, shown.page.view());
}

/** The horn and the alarm bar do not wait for a long page to be drawn. */
function announce() {
  drawBars();
  requestAnimationFrame(() => setTimeout(draw));
}

async function refresh() {
  const asked = shown;
  asked.isDue = asked.isRefreshing;
  if (asked.isRefreshing) {
    return;
  }

  asked.isRefreshing = true;
  const trouble = await Promise.all([asked.page.refresh(), performance.now() > sessionDue && loadSession()]).then(() => null, messageOf);
  asked.isRefreshing = false;
  if (asked === shown) {
    state.trouble = trouble;
    redraw();
    if (asked.isDue) {
      refresh();
    }
  }
}

/** Asking keeps the session alive, and shows a change of role. */
async function loadSession() {
  const [session, kinds] = await Promise.all([api.session(), api.kinds()]);
  Object.assign(state, { session, kinds: new Map(kinds.map(kind => [kind.kind, kind])) });
  sessionDue = performance.now() + sessionRenewal;
}

function navigate() {
  const [left, focusedId] = [shown, document.activeElement?.id];
  shown = open();
  left.page.dispose?.();
  document.querySelectorAll('dialog').forEach(dialog => dialog.close());

  // Another alarm of the same list keeps the list in place.
  if (left.name !== 'alarms' || shown.name !== 'alarms') {
    render(main);
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  state.trouble = null;
  redraw();
  refresh().then(() => focusedId && document.getElementById(focusedId)?.focus({ preventScroll: true }));
}

applyTheme();
onRedraw(draw);
onRefresh(refresh);
addEventListener('hashchange', navigate);
listenForKeys();

// All marks blink in step, whenever each appeared.
addEventListener('animationstart', () => document.getAnimations().forEach(animation => Object.assign(animation, { startTime: 0 })));

// Asking who is signed in leads to the sign-in page if nobody is; any other failure shows as a lost connection.
listen(announce, refresh, () => loadSession().catch(redraw));
draw();
