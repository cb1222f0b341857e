// One node-opcua server on loopback, standing in for a PLC. Its variables are in the namespace urn:plant.
import { generateKeyPairSync } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import opcua from "node-opcua";

const { DataType, MessageSecurityMode, SecurityPolicy, StatusCodes, VariantArrayType } = opcua;
const LOOPBACK = "127.0.0.1";
const TOKEN_LIFETIME_MS = 600_000;

const scratch = mkdtempSync(join(tmpdir(), "hydromonitor-peer-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// node-opcua makes keys slowly, so it is handed one.
const sharedKey = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs8", format: "pem" });

function securityOptions({ certificate = "", key = sharedKey, trustsClients = true }) {
  const rootFolder = mkdtempSync(join(scratch, "pki-"));
  mkdirSync(join(rootFolder, "own/private"), { recursive: true });
  writeFileSync(join(rootFolder, "own/private/private_key.pem"), key, { mode: 0o600 });
  const certificateFile = certificate ? join(rootFolder, "given.pem") : undefined;
  if (certificateFile) writeFileSync(certificateFile, certificate);

  const manager = new opcua.OPCUACertificateManager({ rootFolder, automaticallyAcceptUnknownCertificate: trustsClients, disableFileWatchers: true });
  return { serverCertificateManager: manager, userCertificateManager: manager, certificateFile };
}

// node-opcua holds a 64-bit integer as its two halves.
const isWide = (type) => type === DataType.Int64 || type === DataType.UInt64;
const toHalves = (value) => [32n, 0n].map((shift) => Number(BigInt.asUintN(32, BigInt(value) >> shift)));
const fromHalves = (type, [high, low]) =>
  Number((type === DataType.Int64 ? BigInt.asIntN : BigInt.asUintN)(64, (BigInt(high) << 32n) | BigInt(low)));

function variant(dataType, value) {
  if (isWide(dataType)) return { dataType, arrayType: VariantArrayType.Scalar, value: toHalves(value) };
  if (Array.isArray(value)) return { dataType, arrayType: VariantArrayType.Array, value };
  return { dataType, value: dataType === DataType.Boolean ? Boolean(value) : dataType === DataType.String ? value : Number(value) };
}

// Ways to break the protocol inside a secure channel, where no proxy can.
const misbehaviours = {
  "forged-session-signature": ({ serverSignature }) => serverSignature?.signature?.reverse(),
  "constant-session-nonce": (response) => response.schema.name === "CreateSessionResponse" && (response.serverNonce = Buffer.alloc(32)),
  "skipped-notification": ({ notificationMessage }) => notificationMessage && notificationMessage.sequenceNumber++,
};

export class Plc {
  #server;
  #namespace;
  #variables = new Map();
  #seen = { requests: {}, largestRead: 0, mostReadsAtOnce: 0, sessionTimeout: 0 };

  static async start(options) {
    const plc = new Plc();
    await plc.#start(options);
    return plc;
  }

  get port() {
    return this.#server.endpoints[0].port;
  }

  async #start(options) {
    const operationLimits = { maxNodesPerRead: options.maxNodesPerCall ?? 0, maxMonitoredItemsPerCall: options.maxNodesPerCall ?? 0 };
    this.#server = new opcua.OPCUAServer({
      host: LOOPBACK,
      hostname: options.advertisedHost ?? LOOPBACK,
      port: options.port ?? 0,
      serverInfo: { applicationUri: "urn:test-plc", applicationName: { text: "Test PLC" } },
      securityModes: (options.modes ?? ["None", "Sign", "SignAndEncrypt"]).map((mode) => MessageSecurityMode[mode]),
      securityPolicies: ["None", "Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"].map((name) => SecurityPolicy[name]),
      allowAnonymous: options.allowsAnonymous ?? true,
      userManager: { isValidUser: (user, password) => user === options.user && password === options.password },
      defaultSecureTokenLifetime: TOKEN_LIFETIME_MS,
      maxConnectionsPerEndpoint: 100,
      serverCapabilities: { maxSessions: 100, operationLimits },
      ...securityOptions(options),
    });
    await this.#server.initialize();

    const space = this.#server.engine.addressSpace;
    for (let i = 0; i < (options.namespacesBefore ?? 0); i++) space.registerNamespace(`urn:other:${i}`);
    if (options.hidesLimits) space.findNode("i=11705").bindVariable({ get: () => new opcua.Variant(variant(DataType.UInt32, 0)) }, true);
    if (options.misbehaviour) this.#misbehave(misbehaviours[options.misbehaviour]);
    this.#observe();
    await this.#server.start();
  }

  #misbehave(alter) {
    this.#server.on("newChannel", (channel) => {
      const send = channel.send_response.bind(channel);
      channel.send_response = (type, response, ...rest) => {
        alter(response);
        return send(type, response, ...rest);
      };
    });
  }

  #observe() {
    const seen = this.#seen;
    let openReads = 0;
    this.#server.on("request", (request, channel) => {
      const name = request.schema.name.replace(/Request$/, "");
      seen.requests[name] = (seen.requests[name] ?? 0) + 1;
      if (name === "CreateSession") seen.sessionTimeout = request.requestedSessionTimeout;
      if (name === "Read") {
        seen.largestRead = Math.max(seen.largestRead, request.nodesToRead.length);
        seen.mostReadsAtOnce = Math.max(seen.mostReadsAtOnce, ++openReads);
        seen.security = `${MessageSecurityMode[channel.securityMode]} ${channel.securityPolicy.split("#")[1]}`;
      }
    });
    this.#server.on("response", (response) => {
      if (["ReadResponse", "ServiceFault"].includes(response.schema.name)) openReads = Math.max(0, openReads - 1);
    });
  }

  /** Creates the variable if it is new. Its id is s=NAME unless one is given. */
  set({ name, value, type = "Double", id = `s=${name}`, parent = "", status = "Good", sourceTime = "", unit = "", isWritable = false }) {
    const space = this.#server.engine.addressSpace;
    this.#namespace ??= space.registerNamespace("urn:plant");
    if (!this.#variables.has(name)) {
      const access = isWritable ? "CurrentRead | CurrentWrite" : "CurrentRead";
      const place = parent ? { componentOf: this.#variables.get(parent) } : { organizedBy: space.rootFolder.objects };
      const shape = { dataType: type, valueRank: Array.isArray(value) ? 1 : -1, accessLevel: access, userAccessLevel: access };
      const node = { browseName: name, nodeId: id, ...place, ...shape };
      const analog = unit && { engineeringUnits: opcua.makeEUInformation("BAR", unit, unit), engineeringUnitsRange: { low: 0, high: 100 } };
      this.#variables.set(name, analog ? this.#namespace.addAnalogDataItem({ ...node, ...analog }) : this.#namespace.addVariable(node));
    }

    const variable = this.#variables.get(name);
    variable.setValueFromSource(variant(variable.dataType.value, value), StatusCodes[status], sourceTime ? new Date(sourceTime) : undefined);
  }

  get({ name }) {
    const { dataType, arrayType, value } = this.#variables.get(name).readValue().value;
    return arrayType === VariantArrayType.Array ? Array.from(value) : isWide(dataType) ? fromHalves(dataType, value) : Number(value);
  }

  remove({ name }) {
    this.#server.engine.addressSpace.deleteNode(this.#variables.get(name));
    this.#variables.delete(name);
  }

  seen() {
    return { ...this.#seen, sessions: this.#server.currentSessionCount };
  }

  stop() {
    return this.#server.shutdown(0);
  }
}

/** Uses another server through node-opcua's client: browses it, reads all of it, and writes one value. */
export async function visit({ endpoint, write, value }) {
  const client = opcua.OPCUAClient.create({
    clientCertificateManager: securityOptions({}).serverCertificateManager,
    connectionStrategy: { maxRetry: 0 },
  });
  return client.withSessionAsync(endpoint, async (session) => {
    const index = (await session.readNamespaceArray()).indexOf("urn:plant");
    const nodeId = `ns=${index};s=${write}`;
    const written = await session.write({ nodeId, attributeId: opcua.AttributeIds.Value, value: { value: variant(DataType.Double, value) } });
    const references = (await session.browse("ObjectsFolder")).references ?? [];
    const values = await session.read(references.map((reference) => ({ nodeId: reference.nodeId })));
    return { written: written.name, values: Object.fromEntries(references.map((r, i) => [r.browseName.name, values[i].value.value])) };
  });
}
