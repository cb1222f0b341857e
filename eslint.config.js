import js from '@eslint/js';
import globals from 'globals';

const scripts = 'src/HydroMonitor/wwwroot/scripts';
const markupSinks = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'write'];

export default [
  { ignores: ['**/*', '!**/', `!${scripts}/**/*.js`, '!tests/grafana/*.js', '**/node_modules/', '**/bin/', '**/obj/', 'artifacts/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, uPlot: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'max-len': ['error', 140],
      'max-lines': ['error', 250],
      'no-eval': 'error',
      'no-restricted-properties': ['error', ...markupSinks.map(property => ({ property, message: 'Build elements with h(), so text stays text.' }))],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: ['tests/grafana/*.js'], languageOptions: { globals: globals.node } },
];
