// Hosts the servers of one test run. Each line on standard input is a JSON command; each answer is a line that starts with "answer ".
import { createInterface } from "node:readline";
import { Plc, visit } from "./plc.js";

const plcs = [];

async function run({ command, plc, options }) {
  switch (command) {
    case "start": {
      const started = await Plc.start(options);
      return { plc: plcs.push(started) - 1, port: started.port };
    }
    case "set":
      return options.forEach((variable) => plcs[plc].set(variable));
    case "visit":
      return visit(options);
    default:
      return plcs[plc][command](options);
  }
}

createInterface({ input: process.stdin })
  .on("line", async (line) => {
    const request = JSON.parse(line);
    const answer = await run(request).then((result) => ({ result: result ?? null }), (error) => ({ error: error.stack }));
    console.log(`answer ${JSON.stringify({ id: request.id, ...answer })}`);
  })
  .on("close", () => process.exit());
