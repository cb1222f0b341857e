// Checks dashboard files against Grafana's schema, which is published as TypeScript: node tests/grafana/validate.js FILE...
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const options = { strict: true, noEmit: true, types: [], lib: ['lib.es2022.d.ts'], module: ts.ModuleKind.Preserve };

// Each file becomes an object literal, in which an unknown key is an error too. It stays on its own lines.
const sources = new Map(process.argv.slice(2).map((file, index) => [
  join(import.meta.dirname, `dashboard-${index}.ts`),
  { file, text: `export const dashboard: import('./schema').Dashboard = ${readFileSync(file, 'utf8')};` },
]));

const host = ts.createCompilerHost(options);
host.readFile = (/** @type {string} */ name) => sources.get(name)?.text ?? ts.sys.readFile(name);

const program = ts.createProgram([...sources.keys()], options, host);

// Our own types are checked too: were the schema not installed, they would be 'any', and everything would pass.
const checked = [...sources.keys(), join(import.meta.dirname, 'schema.d.ts')].map(name => program.getSourceFile(name));
const problems = checked.flatMap(source => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]);

for (const { file, start, messageText } of problems) {
  const line = (file?.getLineAndCharacterOfPosition(start ?? 0).line ?? 0) + 1;
  const name = sources.get(file?.fileName ?? '')?.file ?? file?.fileName;
  console.log(`${name}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}

console.log(`${sources.size} dashboards, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
