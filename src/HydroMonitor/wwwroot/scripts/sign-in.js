// The sign-in page.

import { messageOf, request } from './core/http.js';
import { applyTheme } from './core/theme.js';

const form = /** @type {HTMLFormElement} */ (document.querySelector('form'));

/** @param {string} text */
const tell = text => form.querySelector('.problem')?.replaceChildren(text);

/** Where the user was going, provided that it is on this service. */
function destination() {
  const wanted = URL.parse(new URLSearchParams(location.search).get('return') ?? '/', location.origin);
  const url = wanted?.origin === location.origin ? wanted : new URL(location.origin);
  url.hash ||= location.hash;
  return url;
}

async function signIn() {
  const body = Object.fromEntries(new FormData(form));
  const { antiforgery_token: token } = await request('/sign-in/state');
  await request('/sign-in', { method: 'POST', body, token });
  location.replace(destination());
}

form.addEventListener('submit', event => {
  event.preventDefault();
  tell('');
  signIn().catch(error => tell(messageOf(error)));
});
applyTheme();
request('/sign-in/state').then(({ advice }) => advice && tell(advice), error => tell(messageOf(error)));
