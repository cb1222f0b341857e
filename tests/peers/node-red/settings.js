// Node-RED with no editor, no web server and no telemetry: only the flow costs anything.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Pool } = require("pg");

module.exports = {
  uiHost: "127.0.0.1",
  httpAdminRoot: false,
  httpNodeRoot: false,
  telemetry: { enabled: false, updateNotification: false },
  credentialSecret: false,
  nodesDir: join(__dirname, "node_modules/node-red-contrib-opcua"),
  logging: { console: { level: "warn" } },
  functionGlobalContext: {
    database: new Pool({ max: 2 }),
    nodes: JSON.parse(readFileSync(process.env.NODES_FILE, "utf8")),
  },
};
