// Requests to the service. Every failure becomes an error whose message is fit to show.

export class Refusal extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error */
export const messageOf = error => error instanceof Refusal ? error.message : 'The service did not answer.';

/**
 * @param {string} address
 * @param {{ method?: string, body?: object, token?: string, patience?: number }} [options] A command carries an antiforgery token.
 * @returns {Promise<any>} The answer's JSON; null where it has none.
 */
export async function request(address, { method = 'GET', body, token = '', patience = 15_000 } = {}) {
  const response = await fetch(address, {
    method,
    signal: AbortSignal.timeout(patience),
    ...body && { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json', 'X-CSRF-Token': token } },
  });
  const answer = response.headers.get('Content-Type')?.includes('json') ? await response.json() : null;
  if (!response.ok) {
    throw new Refusal(answer?.detail ?? answer?.title ?? `The service answered with status ${response.status}.`, response.status);
  }

  return answer;
}
