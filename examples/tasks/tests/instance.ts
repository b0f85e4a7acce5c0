import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, vi } from "vitest";
import WebSocket from "ws";
import { readManifest, root } from "../../../scripts/repository.ts";

export const PASSWORD = "correct horse battery";

const directory = mkdtempSync(join(tmpdir(), "starlace-tasks-"));
const running = new Set<() => Promise<unknown>>();
afterAll(async () => {
  await Promise.all([...running].map((stop) => stop()));
  rmSync(directory, { recursive: true });
});

export const newDatabase = () => join(directory, `${crypto.randomUUID()}.db`);

/** Runs the command behind `npm start`, until `stop` or the end of the test file. */
export async function startInstance(settings = {}) {
  const [, ...args] = readManifest(".").scripts.start.split(" ");
  const env = {
    PATH: process.env.PATH,
    PORT: "0",
    DATABASE_URL: newDatabase(),
    REDIS_URL: "",
    ACCESS_LOG: "false",
    ...settings,
  };
  const child = spawn(process.execPath, args, { cwd: root, env });
  const exited = once(child, "close");
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return exited;
  };
  running.add(stop);
  const instance = { url: "", output: "", errors: "", env, stop };
  child.stdout.on("data", (chunk) => {
    instance.output += chunk;
  });
  child.stderr.on("data", (chunk) => {
    instance.errors += chunk;
  });
  const failed = exited.then(() => Promise.reject(new Error(instance.errors)));
  while (!/http:\S+\n/.test(instance.output)) await Promise.race([once(child.stdout, "data"), failed]);
  [instance.url] = /http:\S+/.exec(instance.output);
  return instance;
}

/** Runs the command behind `npm run make-admin`, on an instance's database. */
export function makeAdmin({ env }, ...names) {
  const [, ...args] = readManifest(".").scripts["make-admin"].split(" ");
  return promisify(execFile)(process.execPath, [...args, ...names], { cwd: root, env });
}

/** The link in the next mail to an address, which an instance without SMTP_URL prints. */
export function nextLink(instance, address) {
  const take = () => {
    const [mail, link] = new RegExp(`Mail to ${address}: .*?(http\\S+)\\n`, "s").exec(instance.output);
    instance.output = instance.output.replace(mail, "");
    return new URL(link);
  };
  return vi.waitFor(take, { timeout: 20_000 });
}

/** A client with cookies and perhaps a token, which follows no redirect. */
export class Visitor {
  cookies = new Map();
  headers = {};

  constructor(instance) {
    this.url = instance.url;
  }

  /** The same visitor, at another instance. */
  at({ url }) {
    return Object.assign(new Visitor({ url }), { cookies: this.cookies, headers: this.headers });
  }

  #headers() {
    return { ...this.headers, cookie: [...this.cookies].map((pair) => pair.join("=")).join("; ") };
  }

  async send(method, path, { json, form, body = form && new URLSearchParams(form), headers = {} } = {}) {
    const response = await fetch(this.url + path, {
      method,
      redirect: "manual",
      body: json ? JSON.stringify(json) : body,
      headers: { ...this.#headers(), ...(json && { "content-type": "application/json" }), ...headers },
    });
    for (const cookie of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get("content-type")?.startsWith("application/json");
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      text: `${bytes}`,
      json: isJson ? JSON.parse(bytes) : undefined,
    };
  }

  get(path) {
    return this.send("GET", path);
  }

  submit(path, form = {}) {
    return this.send("POST", path, { form, headers: { accept: "text/html" } });
  }

  async connect(path) {
    const socket = new WebSocket(this.url + path, { headers: this.#headers() });
    await once(socket, "open");
    return { socket, next: async () => JSON.parse((await once(socket, "message"))[0]) };
  }
}

/** Registers through the pages, and keeps the session. */
export async function withSession(instance, username, more = {}) {
  const visitor = new Visitor(instance);
  await visitor.submit("/register", { username, password: PASSWORD, ...more });
  return visitor;
}

/** Registers through the API, and keeps a token. */
export async function withToken(instance, username) {
  const visitor = new Visitor(instance);
  const json = { username, password: PASSWORD };
  await visitor.send("POST", "/api/users", { json });
  visitor.headers.authorization = `Bearer ${(await visitor.send("POST", "/api/tokens", { json })).json.token}`;
  return visitor;
}
