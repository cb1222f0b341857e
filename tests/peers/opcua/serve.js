// Serves a CSV recording as a PLC would: each column after the time is nsu=urn:plant;s=COLUMN, and an empty cell is a bad value.
//   node tests/peers/opcua/serve.js RECORDING [--interval MS] [--port N]
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { Plc } from "./plc.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { interval: { type: "string", default: "1000" }, port: { type: "string", default: "4840" } },
});
const [[, ...names], ...rows] = readFileSync(positionals[0], "utf8").trim().split(/\r?\n/).map((line) => line.split(","));

for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
const plc = await Plc.start({ port: Number(options.port) });
console.log(`Serving ${rows.length} rows at opc.tcp://127.0.0.1:${plc.port}`);

const started = performance.now();
for (const [index, [, ...cells]] of rows.entries()) {
  await setTimeout(Math.max(0, started + index * Number(options.interval) - performance.now()));
  names.forEach((name, column) => {
    const value = parseFloat(cells[column]);
    plc.set({ name, value, status: Number.isNaN(value) ? "BadSensorFailure" : "Good" });
  });
}

console.log("The recording has ended; its last row stays.");
