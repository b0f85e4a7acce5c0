import { parseArgs } from "node:util";
import { UsageMistake } from "./mistake.ts";

interface Flag {
  /** How the help shows its value. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  /** A switch that can also be turned off: by `--no-` before its name, or by `false` after it. */
  readonly negatable?: boolean;
  readonly help: string;
}

export const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  "env-file": { value: "file", help: "Load variables before the app; repeatable" },
  traceback: { help: "Print the stack of an error at start-up" },
  help: { short: "h", help: "Show this help" },
  version: { short: "v", help: "Show the version" },
};

export const SERVE_FLAGS: Readonly<Record<string, Flag>> = {
  host: { value: "address", help: "Default: 127.0.0.1" },
  port: { value: "number", short: "p", help: "0 picks a free one. Default: 8000" },
  "unix-socket": { value: "path", help: "Listen here in place of a host and port" },
  reload: { help: "Restart when the source changes" },
  watch: { value: "path", help: "Also restart for this file or folder; repeatable" },
  workers: { value: "number", help: "Serve from this many processes, replacing any that crash" },
  "root-path": { value: "path", help: "The prefix under which a proxy publishes the app" },
  "proxy-strips-root-path": { negatable: true, help: "Whether the proxy removes that prefix. Default: a guess" },
  "tls-cert": { value: "file", help: "Serve HTTPS with this PEM certificate chain" },
  "tls-key": { value: "file", help: "The certificate's PEM private key" },
  http2: { help: "Offer HTTP/2 beside HTTP/1.1; needs TLS" },
  engine: { value: "name", help: "node, or llhttp from @starlace/llhttp. Default: node" },
  "batch-requests": { negatable: true, help: "Whether requests are read in batches" },
  "websocket-compression": { negatable: true, help: "Whether WebSocket messages may be compressed. Default: no" },
  "shutdown-timeout": { value: "ms", help: "Time to drain. Default: 10000, or 1000 with --reload" },
  "no-access-log": { help: "Do not log requests" },
};

export const COMMANDS = {
  new: "Write a small project into an empty folder",
  serve: "Serve the app",
  routes: "List its methods, paths and names",
  openapi: "Print its OpenAPI document",
} as const;

export interface Arguments {
  readonly command: keyof typeof COMMANDS;
  /** A module's path, with `:name` after it to pick an export. For `new`, a folder. */
  readonly target: string;
  readonly envFiles: readonly string[];
  readonly traceback: boolean;
  readonly host?: string;
  readonly port?: number;
  readonly unixSocket?: string;
  readonly reload: boolean;
  readonly watch: readonly string[];
  readonly workers?: number;
  readonly rootPath?: string;
  readonly proxyStripsRootPath?: boolean;
  readonly engine: "node" | "llhttp";
  readonly batchRequests?: boolean;
  readonly webSocketCompression?: boolean;
  readonly tls?: { readonly cert: string; readonly key: string };
  readonly http2: boolean;
  readonly shutdownTimeout: number;
  readonly accessLog: boolean;
}

const FLAGS = new Map(Object.entries({ ...SERVE_FLAGS, ...COMMON_FLAGS }));

/** Rewrites each spelling of a negatable switch as `--name=true` or `--name=false`. */
function spellOut(argv: readonly string[]): string[] {
  const words = [...argv];
  for (let at = 0; at < words.length && words[at] !== "--"; at++) {
    const [, no, name = ""] = /^--(no-)?(.+)$/.exec(words[at] as string) ?? [];
    if (!FLAGS.get(name)?.negatable) continue;
    const hasValue = !no && /^(?:true|false)$/.test(words[at + 1] ?? "");
    words.splice(at, hasValue ? 2 : 1, `--${name}=${hasValue ? words[at + 1] : !no}`);
  }
  return words;
}

/** Each flag's values. Node's own strict mode words its refusals for programmers. */
function split(argv: readonly string[]): { positionals: string[]; given: Map<string, string[]> } {
  const options = Object.fromEntries(
    [...FLAGS].map(([name, { value, short }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: spellOut(argv), options, strict: false, tokens: true });
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value = "", inlineValue } = token;
    const flag = FLAGS.get(name);
    if (!flag) throw new UsageMistake(`There is no option ${rawName}. See starlace --help.`);
    if (flag.negatable && !/^(?:true|false)$/.test(value)) throw new UsageMistake(`${rawName} takes true or false.`);
    if (!flag.value && !flag.negatable && inlineValue) throw new UsageMistake(`${rawName} takes no value.`);
    if (flag.value && (!value || (!inlineValue && value.startsWith("--")))) {
      throw new UsageMistake(`${rawName} needs a value: ${rawName} <${flag.value}>.`);
    }
    given.set(name, [...(given.get(name) ?? []), value]);
  }
  return { positionals, given };
}

function checkTogether(given: Map<string, string[]>): void {
  const needs = [
    ["tls-cert", "tls-key"],
    ["tls-key", "tls-cert"],
    ["http2", "tls-cert"],
    ["watch", "reload"],
  ] as const;
  for (const [flag, other] of needs) {
    if (given.has(flag) && !given.has(other)) throw new UsageMistake(`--${flag} needs --${other} as well.`);
  }
  for (const other of ["host", "port"]) {
    if (given.has("unix-socket") && given.has(other))
      throw new UsageMistake(`Give --unix-socket or --${other}, not both.`);
  }
}

/** Reads a command line. Throws a `UsageMistake` for one that cannot be run. */
export function parseArguments(argv: readonly string[]): Arguments | "help" | "version" {
  const { positionals, given } = split(argv);
  const [command, target, extra] = positionals;
  if (given.has("help") || command === "help") return "help";
  if (given.has("version")) return "version";
  if (command === undefined || !Object.hasOwn(COMMANDS, command)) {
    const problem = command === undefined ? "Give a command" : `There is no command ${JSON.stringify(command)}`;
    throw new UsageMistake(`${problem}: use new, serve, routes or openapi. See starlace --help.`);
  }
  if (!target && command === "new") throw new UsageMistake("Name the project's folder, as in: starlace new my-app");
  if (!target) throw new UsageMistake(`Name the app's file, as in: starlace ${command} app.ts`);
  if (extra !== undefined)
    throw new UsageMistake(
      `${command} takes one ${command === "new" ? "folder" : "file"}, but also got ${JSON.stringify(extra)}.`,
    );
  const misplaced = command === "serve" ? undefined : [...given.keys()].find((name) => name in SERVE_FLAGS);
  if (misplaced) throw new UsageMistake(`--${misplaced} is an option of serve, not of ${command}.`);
  checkTogether(given);

  const text = (name: string) => given.get(name)?.at(-1);
  const number = (name: string, least: number, most: number) => {
    const value = text(name);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new UsageMistake(
      `--${name} takes a whole number from ${least} to ${most}, but got ${JSON.stringify(value)}.`,
    );
  };
  const [rootPath, cert, key] = ["root-path", "tls-cert", "tls-key"].map(text);
  if (rootPath !== undefined && (!rootPath.startsWith("/") || /[?#]/.test(rootPath))) {
    throw new UsageMistake(`--root-path takes a path such as /api, but got ${JSON.stringify(rootPath)}.`);
  }
  const engine = text("engine") ?? "node";
  if (engine !== "node" && engine !== "llhttp") {
    throw new UsageMistake(`--engine takes node or llhttp, but got ${JSON.stringify(engine)}.`);
  }
  const choice = (name: string) => (given.has(name) ? text(name) === "true" : undefined);
  const reload = given.has("reload");
  return {
    command: command as keyof typeof COMMANDS,
    target,
    envFiles: given.get("env-file") ?? [],
    traceback: given.has("traceback"),
    host: text("host"),
    port: number("port", 0, 65535),
    unixSocket: text("unix-socket"),
    reload,
    watch: given.get("watch") ?? [],
    workers: number("workers", 1, 1024),
    rootPath,
    proxyStripsRootPath: choice("proxy-strips-root-path"),
    engine,
    batchRequests: choice("batch-requests"),
    webSocketCompression: choice("websocket-compression"),
    tls: cert && key ? { cert, key } : undefined,
    http2: given.has("http2"),
    shutdownTimeout: number("shutdown-timeout", 0, 86_400_000) ?? (reload ? 1000 : 10_000),
    accessLog: !given.has("no-access-log"),
  };
}
