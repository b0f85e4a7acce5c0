/** A lower-case name and its value. Values hold one byte per character. */
export type Header = readonly [name: string, value: string];

/** One end of a connection. A Unix socket has no port. */
export type Address = readonly [host: string, port: number | null];

/** The data of `request.session`. Add your keys by declaration merging. */
export interface Session {
  [key: string]: unknown;
}

/** What `request.user` is. Add your fields by declaration merging. */
export interface User {
  readonly isAuthenticated: boolean;
  readonly displayName: string;
  readonly identity: string;
}

/** What `request.auth` is. */
export interface Credentials {
  readonly scopes: readonly string[];
  /** The name of the backend that identified the user. */
  readonly backend?: string | undefined;
  /** Who is really calling, while one user acts as another. */
  readonly impersonator?: User | undefined;
}

/** The values of `app.state`. Add your keys by declaration merging. */
export interface AppState {
  [key: string]: unknown;
}

/**
 * Anything that can turn a route's name back into its path.
 *
 * @category For package authors
 */
export interface Reversible {
  urlPathFor(name: string, params?: Readonly<Record<string, unknown>>): ReversedPath;
}

/**
 * A route's percent-encoded path, as found by its name.
 *
 * @category For package authors
 */
export interface ReversedPath {
  readonly path: string;
  /** Empty when the route serves both protocols. */
  readonly protocol: "http" | "websocket" | "";
  /** Empty unless the route is under a `Host`. */
  readonly host: string;
}

/** What `request.app` is. */
export interface Application extends Reversible {
  readonly state: AppState;
  readonly debug: boolean;
}

/**
 * A router or application that a connection has entered.
 *
 * @category For package authors
 */
export interface Mounting {
  readonly router: Reversible;
  /** The scope's root path on entry. */
  readonly rootPath: string;
  readonly parent: Mounting | undefined;
}

interface BaseConnectionScope {
  httpVersion: string;
  scheme: string;
  /** Percent-decoded. Always includes `rootPath`. */
  path: string;
  /** The path as the client spelled it. */
  rawPath: string;
  /** The text after `?`. */
  queryString: string;
  /** The decoded prefix under which the current app is served. Each mount extends it. */
  rootPath: string;
  /** To change the headers, assign a new array. */
  headers: readonly Header[];
  client?: Address | null;
  server?: Address | null;
  /** Starts as a shallow copy of the lifespan's state. */
  state?: Record<string, unknown>;
  /** The optional messages that the host understands, by type. */
  extensions?: Readonly<Record<string, object>>;
  /** The innermost application. */
  app?: Application;
  /** The innermost router, with a chain to the outermost. */
  mounting?: Mounting;
  /** The route that matched last. */
  route?: { readonly name?: string };
  /** The matched route's path through every mount, such as `/api/users/{id:int}`. */
  routeTemplate?: string;
  pathParams?: Record<string, unknown>;
  session?: Session;
  user?: User;
  auth?: Credentials;
}

/** One HTTP request. */
export interface HTTPScope extends BaseConnectionScope {
  type: "http";
  /** Upper case. */
  method: string;
}

/** One WebSocket, from its handshake on. */
export interface WebSocketScope extends BaseConnectionScope {
  type: "websocket";
  subprotocols?: readonly string[];
}

/** An app's time from start-up to shutdown. */
export interface LifespanScope {
  type: "lifespan";
  /** What an app puts here is copied into every connection's state. */
  state?: Record<string, unknown>;
  app?: Application;
}

/** A scope that has a client. */
export type ConnectionScope = HTTPScope | WebSocketScope;

/** What an app is called for. */
export type Scope = ConnectionScope | LifespanScope;
