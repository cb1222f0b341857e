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
  maintenance: (line = '') => line ? address('maintenance', line) : address('maintenance'),
};

/** The page that the address names, and the line or alarm on it. */
export function currentAddress() {
  const [, page = '', subject = ''] = location.hash.split('/');
  try {
    return { page, subject: decodeURIComponent(subject) };
  } catch {
    return { page, subject };
  }
}
