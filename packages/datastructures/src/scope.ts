import type { Address, ConnectionScope, Header } from "@starlace/types";
import { encodePath } from "./paths.ts";
import { percentDecode } from "./percent.ts";
import { State } from "./state.ts";

/**
 * What a host knows about a connection.
 *
 * @category For package authors
 */
export interface ScopeInit {
  type: ConnectionScope["type"];
  method: string;
  scheme: string;
  httpVersion: string;
  /** The path and query as they were sent. */
  target: string;
  /** Without a trailing slash. */
  rootPath: string;
  /** Whether `rootPath` is put before the path. Left out, it is unless it is there already. */
  proxyStripsRootPath?: boolean | undefined;
  /** `undefined`, here and for `client`, leaves the key out of the scope, for a host that defines it as a getter. */
  headers: readonly Header[] | undefined;
  client: Address | null | undefined;
  server: Address | null;
  /** The lifespan's state, which is copied. */
  state: object | undefined;
  extensions?: ConnectionScope["extensions"];
}

type Shared = Pick<ScopeInit, "rootPath" | "proxyStripsRootPath" | "state">;

/**
 * Builds a connection's scope as every host does, with one fixed shape so that property access stays fast.
 *
 * @category For package authors
 */
export function createScope<Type extends ConnectionScope["type"]>(
  init: ScopeInit & { type: Type },
): Extract<ConnectionScope, { type: Type }>;
/** `shared` has what is the same for all of a host's connections. */
export function createScope<Type extends ConnectionScope["type"]>(
  init: Omit<ScopeInit, keyof Shared> & Partial<Shared> & { type: Type },
  shared: Shared,
): Extract<ConnectionScope, { type: Type }>;
export function createScope(
  init: Omit<ScopeInit, keyof Shared> & Partial<Shared>,
  shared = init as Shared,
): ConnectionScope {
  const { target, headers, client, rootPath = shared.rootPath, state = shared.state } = init;
  const { proxyStripsRootPath = shared.proxyStripsRootPath } = init;
  const question = target.indexOf("?");
  let rawPath = question === -1 ? target : target.slice(0, question);
  let path = percentDecode(rawPath);
  if (rootPath && (proxyStripsRootPath ?? !startsWithSegments(rawPath, rootPath))) {
    rawPath = encodePath(rootPath) + rawPath;
    path = rootPath + path;
  }
  const scope: Record<string, unknown> = {
    type: init.type,
    method: init.method,
    scheme: init.scheme,
    httpVersion: init.httpVersion,
    path,
    rawPath,
    queryString: question === -1 ? "" : target.slice(question + 1),
    rootPath,
    server: init.server,
    state: new State(state),
    extensions: init.extensions,
    subprotocols: init.type === "websocket" ? subprotocolsOf(headers) : undefined,
    app: undefined,
    mounting: undefined,
    route: undefined,
    routeTemplate: undefined,
    pathParams: undefined,
    session: undefined,
    user: undefined,
    auth: undefined,
  };
  // V8 makes an object slow when one of its properties is turned into a getter.
  if (headers) scope.headers = headers;
  if (client !== undefined) scope.client = client;
  return scope as unknown as ConnectionScope;
}

/**
 * A user's `rootPath` option as a scope has it: empty, or with a leading slash and no trailing one.
 *
 * @category For package authors
 */
export function normalizeRootPath(rootPath = ""): string {
  if (rootPath && !rootPath.startsWith("/")) {
    throw new TypeError(`rootPath must start with "/". Write ${JSON.stringify(`/${rootPath}`)}.`);
  }
  return rootPath.replace(/\/+$/, "");
}

function startsWithSegments(rawPath: string, rootPath: string): boolean {
  const wanted = rootPath.split("/");
  const actual = rawPath.split("/", wanted.length).map(percentDecode);
  return wanted.every((segment, index) => segment === actual[index]);
}

function subprotocolsOf(headers: readonly Header[] = []): string[] {
  return headers
    .flatMap(([name, value]) => (name === "sec-websocket-protocol" ? value.split(",") : []))
    .map((subprotocol) => subprotocol.trim())
    .filter(Boolean);
}
