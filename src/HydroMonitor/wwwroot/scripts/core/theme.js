// Light or dark: the system's choice until the user makes one.

const key = 'hydromonitor-theme';

export const theme = () => localStorage.getItem(key) ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export function applyTheme() {
  document.documentElement.dataset.theme = theme();
}

export function switchTheme() {
  localStorage.setItem(key, theme() === 'dark' ? 'light' : 'dark');
  applyTheme();
}

/** A colour of the style sheet, for a canvas. @param {string} name */
export const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
