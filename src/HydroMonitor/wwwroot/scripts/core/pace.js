// Keeps a slow request from being made more often than it is worth.

import { redraw } from './state.js';

/**
 * @template T
 * @param {number} interval In milliseconds.
 * @param {() => Promise<T>} fetchIt
 */
export function paced(interval, fetchIt) {
  let [due, asked, isBusy] = [0, 0, false];
  const pace = {
    /** @type {T | undefined} */
    latest: undefined,

    /** Why the last attempt failed, if it did. @type {unknown} */
    failure: null,

    /** Fetches it if that is due. Nothing waits for the answer: it is drawn when it comes. */
    tick() {
      if (!isBusy && performance.now() >= due) {
        pace.now();
      }
    },

    /** An answer to an earlier question is then dropped. */
    async now() {
      const mine = ++asked;
      isBusy = true;
      const outcome = await fetchIt().then(latest => ({ latest, failure: null }), failure => ({ latest: undefined, failure }));
      if (mine === asked) {
        Object.assign(pace, outcome);
        [due, isBusy] = [performance.now() + interval, false];
        redraw();
      }
    },
  };
  return pace;
}
