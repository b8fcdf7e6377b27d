// Starts `bag server`, `bag worker` and Redis as processes on loopback, each on a port that the system picked.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const BAG = fileURLToPath(new URL("../../dist/bag.cjs", import.meta.url));
const running = new Set();
process.once("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

/** Resolves when the process has written something that matches `ready`. */
function startProcess(command, args, ready, options = {}) {
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  running.add(child);
  const exited = once(child, "close").finally(() => running.delete(child));
  let log = "";
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await exited)[0];
  };
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      log += chunk;
      const match = ready.exec(log);
      if (match) resolve({ match, pid: child.pid, log: () => log, stop, kill: () => stop("SIGKILL") });
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`${command} ended:\n${log}`)), reject);
  });
}

function startBag(args, ready, cwd) {
  const env = { ...process.env, BAG_TOKEN: "", BAG_QUEUE: "", XDG_STATE_HOME: cwd };
  return startProcess(process.execPath, [BAG, ...args], ready, { cwd, env });
}

/** A server that keeps its jobs below `folder`. */
export async function startServer(folder, args = []) {
  const server = await startBag(["server", "--port", "0", ...args], /Listening on (\S+) /, folder);
  return { ...server, url: server.match[1], ...clientOf(server.match[1]) };
}

export const startWorker = (folder, url, args = []) =>
  startBag(["worker", "--queue", url, ...args], /Taking jobs/, folder);

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export async function startRedis(folder, { port = undefined, args = [] } = {}) {
  const own = port ?? (await freePort());
  const options = ["--bind", "127.0.0.1", "--port", String(own), "--save", "", "--dir", folder, ...args];
  const redis = await startProcess("redis-server", options, /Ready to accept connections/);
  return { ...redis, port: own, url: `redis://127.0.0.1:${own}` };
}

export const encodeFiles = (files) =>
  JSON.stringify(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")])),
  );

/** Unlike `fetch`, it sends any header that it is given. */
export function clientOf(url, defaultHeaders = {}) {
  const agent = new Agent({ keepAlive: true });
  const send = (method, path, body = undefined, { headers = {}, signal = undefined } = {}) =>
    new Promise((resolve, reject) => {
      const options = { method, agent, signal, headers: { ...defaultHeaders, ...headers } };
      const answer = (response) => {
        const chunks = [];
        response.on("error", reject).on("data", (chunk) => chunks.push(chunk));
        response.on("end", () => {
          const bytes = Buffer.concat(chunks);
          const { statusCode: status, headers } = response;
          resolve({ status, headers, bytes, text: () => bytes.toString(), json: () => JSON.parse(bytes) });
        });
      };
      request(url + path, options, answer)
        .on("error", reject)
        .end(body);
    });
  const get = (path, options = {}) => send("GET", path, undefined, options);
  const post = (path, files, options = {}) => send("POST", path, encodeFiles(files), options);
  async function publish(files, query = "") {
    const response = await post(`/v0/publish${query}`, files);
    if (response.status !== 201) throw new Error(`${response.status} ${response.text()}`);
    return response.json().id;
  }
  async function metric(name) {
    const lines = (await get("/metrics")).text().split("\n");
    return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
  }
  return { send, get, post, publish, metric };
}

export async function until(isMet, seconds = 40) {
  for (let tries = 0; tries < 20 * seconds; tries++) {
    if (await isMet()) return;
    await sleep(50);
  }
  throw new Error(`Still not met: ${isMet}`);
}
