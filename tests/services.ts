import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";
import { freePort } from "../scripts/free-port.ts";

/*
 * Real Redis and PostgreSQL for tests:
 *
 *   describe.skipIf(!hasRedis())("…", () => {
 *     let redis;
 *     beforeAll(async () => { redis = await startRedis(); });
 *     afterAll(() => redis.close());
 *   });
 *
 * TEST_REDIS_URL and TEST_DATABASE_URL name servers to use instead of private ones. With REQUIRE_SERVICES=1 a missing
 * service is a failure, not a skip.
 */

const { TEST_REDIS_URL, TEST_DATABASE_URL, REQUIRE_SERVICES, PATH = "" } = process.env;
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

function findProgram(name, more = []) {
  return [...PATH.split(delimiter), ...more].map((directory) => join(directory, name)).find(existsSync);
}

const postgresVersions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
const postgresDirectories = postgresVersions.map((version) => join(DEBIAN_POSTGRES, version, "bin"));
const redisServer = findProgram("redis-server");
const nginx = findProgram("nginx", ["/usr/sbin"]);
const initdb = findProgram("initdb", postgresDirectories);

const announced = new Set();

function announce(isPresent, what, remedy) {
  if (isPresent) return true;
  if (REQUIRE_SERVICES === "1") throw new Error(`REQUIRE_SERVICES=1, but there is no ${what}. ${remedy}`);
  // Not through the console, which some reporters hide for a file that passes.
  if (!announced.has(what)) process.stderr.write(`Skipping the tests that need ${what}. ${remedy}\n`);
  announced.add(what);
  return false;
}

/** Pass `{ own: true }` for tests that stop the server, which TEST_REDIS_URL's cannot serve. */
export function hasRedis({ own = false } = {}) {
  if (own) return announce(redisServer, "private Redis", "Install redis-server.");
  return announce(TEST_REDIS_URL || redisServer, "Redis", "Install redis-server, or set TEST_REDIS_URL.");
}

export function hasPostgres() {
  return announce(TEST_DATABASE_URL || initdb, "PostgreSQL", "Install postgresql, or set TEST_DATABASE_URL.");
}

export function hasNginx() {
  return announce(nginx, "nginx", "Install nginx.");
}

export const chromiumPath = process.env.CHROMIUM ?? findProgram("chromium") ?? findProgram("chromium-browser");

export function hasChromium() {
  return announce(chromiumPath, "Chromium", "Install chromium, or set CHROMIUM to a browser's path.");
}

/** Starts a server and waits for it to say `readyText`. `signal` must end it at once, with its children. */
async function launch(program, args, { readyText, signal, ...options }) {
  const child = spawn(program, args, { ...options, env: { PATH, LC_ALL: "C" }, stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => child.kill(signal);
  process.once("exit", kill);
  const exited = once(child, "exit").finally(() => process.off("exit", kill));
  let output = "";
  await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      if (output.includes(readyText)) resolve();
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`${program} did not start:\n${output}`)), reject);
  });
  const stop = () => {
    kill();
    return exited;
  };
  return { child, stop };
}

/**
 * A Redis on loopback: `{ url, close }`. A private one, which `{ own: true }` insists on, also has `stop` (a crash) and
 * `start` (on the same port, with its data), and `pause` (it accepts connections and answers nothing) and `resume`.
 */
export async function startRedis({ own = false, args = [] } = {}) {
  if (TEST_REDIS_URL && !own) return { url: TEST_REDIS_URL, close: async () => {} };
  const port = await freePort();
  const directory = mkdtempSync(join(tmpdir(), "starlace-redis-"));
  const settings = [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--dir",
    directory,
    "--save",
    "",
    "--appendonly",
    "yes",
  ];
  let server: Awaited<ReturnType<typeof launch>> | undefined;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    async start() {
      server ??= await launch(redisServer, [...settings, "--appendfsync", "no", ...args], {
        readyText: "Ready to accept connections",
        signal: "SIGKILL",
      });
    },
    async stop() {
      await server?.stop();
      server = undefined;
    },
    pause: () => server.child.kill("SIGSTOP"),
    resume: () => server.child.kill("SIGCONT"),
    async close() {
      await redis.stop();
      rmSync(directory, { recursive: true, force: true });
    },
  };
  await redis.start();
  return redis;
}

/** An nginx whose `http` block holds `config`: `{ close }`. */
export async function startNginx(config) {
  const directory = mkdtempSync(join(tmpdir(), "starlace-nginx-"));
  const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  // As root, the worker would become a user who cannot enter the folder.
  const user = process.getuid?.() === 0 ? "user root;" : "";
  writeFileSync(
    join(directory, "nginx.conf"),
    `daemon off; ${user} pid nginx.pid; error_log stderr notice; events {}
    http { access_log off; ${folders.join(" ")} ${config} }`,
  );
  const args = ["-p", directory, "-c", "nginx.conf", "-e", "stderr"];
  const server = await launch(nginx, args, { readyText: "start worker process ", signal: "SIGTERM" });
  return {
    async close() {
      await server.stop();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

/** An empty PostgreSQL database: `{ url, close }`. On TEST_DATABASE_URL's server it is a schema of its own. */
export async function startPostgres() {
  if (TEST_DATABASE_URL) return borrowSchema(TEST_DATABASE_URL);
  const directory = mkdtempSync(join(tmpdir(), "starlace-postgres-"));
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(spawnSync("id", [flag, "postgres"], { encoding: "utf8" }).stdout) || 65534;
  const user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
  if (user.uid) chownSync(directory, user.uid, user.gid);
  const options = { ...user, cwd: directory };
  const data = join(directory, "data");
  const flags = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"];
  const made = spawnSync(initdb, [...flags, data], { ...options, encoding: "utf8" });
  if (made.status !== 0) throw new Error(`initdb failed:\n${made.stderr}`, { cause: made.error });
  const port = await freePort();
  const server = await launch(
    join(initdb, "../postgres"),
    ["-D", data, "-h", "127.0.0.1", "-p", `${port}`, "-k", "", "-F"],
    {
      ...options,
      readyText: "ready to accept connections",
      signal: "SIGINT",
    },
  );
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    async close() {
      await server.stop();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}

/** An empty schema in the database at `address`, as a URL that uses it: `{ url, close }`. */
export async function borrowSchema(address) {
  const schema = `starlace_test_${randomBytes(6).toString("hex")}`;
  const run = async (statement) => {
    const client = new pg.Client(address);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  };
  await run(`create schema ${schema}`);
  const url = new URL(address);
  url.searchParams.set("options", `-c search_path=${schema}`);
  return { url: url.href, close: () => run(`drop schema ${schema} cascade`) };
}
