// The console's own addresses.

/** @param {...(string | number)} parts */
const address = (...parts) => `#/${parts.map(encodeURIComponent).join('/')}`;

export const links = {
  overview: address(),
  alarms: address('alarms'),
  journal: address('journal'),
  figures: address('figures'),
  alarm: (/** @type {number} */ id) => address('alarms', id),
  report: (/** @type {number} */ id) => `/api/v1/alarms/${id}/report`,
  line: (/** @type {string} */ name) => address('line', name),
  protection: (line = '') => line ? address('protection', line) : address('protection'),
  trends: (line = '') => line ? address('trends', line) : address('trends'),
  trendsOf: (/** @type {string} */ line, /** @type {number} */ alarm) => address('trends', line, alarm),
  maintenance: (line = '') => line ? address('maintenance', line) : address('maintenance'),
};

/** The page that the address names, the line or alarm on it, and what of that to look at. */
export function currentAddress() {
  const [, page = '', subject = '', detail = ''] = location.hash.split('/');
  try {
    return { page, subject: decodeURIComponent(subject), detail };
  } catch {
    return { page, subject, detail };
  }
}
