import { type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { normalizeRootPath } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { Host } from "@starlace/host";
import { type HandleOptions, NodeHost, type NodeHostOptions } from "@starlace/server";
import { type App, type AppFunction, type ConnectionScope, toAppFunction } from "@starlace/types";
import { hasRoute } from "./has-route.ts";
import { findNodeObjects, NODE_OBJECTS } from "./node-objects.ts";
import { type NodeRequest, scopeFor, toHeaderList } from "./node-request.ts";
import { describeBody, type RestoredBody, restoreBody } from "./parsed-body.ts";

export interface ToConnectOptions extends NodeHostOptions {
  /** Whether a request that the app has no route for is passed on. Default: `true`. */
  fallThrough?: boolean;
}

/** An app as Express middleware, and as a `node:http` request listener. */
export interface NodeHandler {
  (req: IncomingMessage, res: ServerResponse, next?: (error?: unknown) => void): void;
  /** Serves the app's WebSockets on `server`. `path` is where the app is mounted. */
  attach(server: Server, options?: { path?: string }): void;
  /** Starts the lifespan now, and not at the first request. Rejects with the cause if that fails. */
  start(): Promise<void>;
  /** Closes WebSockets, drains requests and background tasks, and runs the lifespan's clean-up. */
  close(): Promise<void>;
}

const ORIGIN = /^https?:\/\/[^/?]*\/?/i;
const RESTORED = Symbol("restored body");
const ROOT_PATH = Symbol("root path");
const ATTACHED = Symbol.for("starlace.upgradeListener");
const TAKEN = Symbol.for("starlace.upgradeTaken");

/** What a router took from the front of `req.url`. Connect, unlike Express, does not say. */
function mountPathOf({ baseUrl, originalUrl }: NodeRequest, url: string): string {
  if (baseUrl !== undefined || originalUrl === undefined) return baseUrl ?? "";
  // A request for the mount itself is given a slash that it did not have.
  const rest = [url, url.replace(/^\/(?=\?|$)/, "")].find((each) => originalUrl.endsWith(each));
  return rest === undefined ? "" : originalUrl.slice(0, originalUrl.length - rest.length).replace(ORIGIN, "/");
}

/** Makes up for what Express's middleware has done to `req` and `res`. */
function behindExpress(app: AppFunction): AppFunction {
  return (scope, receive, send) => {
    if (scope.type === "lifespan") return app(scope, receive, send);
    // Not the host's option, in which a mount's encoded slash could not be told from a separator.
    scope.rootPath = (scope.state as { [ROOT_PATH]: string })[ROOT_PATH];
    if (scope.type !== "http") return app(scope, receive, send);
    const body = (scope.state as { [RESTORED]?: RestoredBody })[RESTORED];
    if (body?.refusal) throw new HTTPException(400, { detail: body.refusal });
    if (body?.bytes.length) scope.headers = describeBody(scope.headers, body);
    const res: { flush?(): void } = Object(findNodeObjects(scope)?.res);
    if (!res.flush) return app(scope, receive, send);
    // The compression package holds a stream's chunks back until it is told otherwise.
    return app(scope, receive, (message) => {
      const sent = send(message);
      if (message.type === "http.response.body" && message.moreBody) res.flush?.();
      return sent;
    });
  };
}

function isBelowRoot({ path, rootPath }: ConnectionScope): boolean {
  return !rootPath || `${path}/`.startsWith(`${rootPath}/`);
}

/** Whether nobody else will answer a handshake that `listener` leaves. */
function isLastResort(server: Server, listener: object): boolean {
  const listeners = server.listeners("upgrade");
  return listeners.at(-1) === listener && listeners.every((each) => ATTACHED in each);
}

/**
 * Runs an app inside Express, Connect or a `node:http` server of your own.
 *
 * @example
 * ```ts
 * import { toConnect } from "@starlace/connect";
 * import { PlainTextResponse } from "@starlace/responses";
 * import express from "express";
 *
 * const api = toConnect(new PlainTextResponse("Hello"));
 * const server = express().use("/api", api).listen(3000);
 * api.attach(server, { path: "/api" });
 * ```
 */
export function toConnect(app: App, { fallThrough = true, ...options }: ToConnectOptions = {}): NodeHandler {
  // `locate` puts the root path before each target, which the `NodeHost` must not do again.
  const { proxyStripsRootPath, ...guessing } = options;
  const host = new NodeHost(behindExpress(toAppFunction(app)), proxyStripsRootPath ? guessing : options);
  const lifespan = new Host(app, options);
  const { rootPath } = lifespan;
  let closed: Promise<void> | undefined;

  /** Calls `serve` with the lifespan's state, or else `refuse` with a status. */
  function whenStarted(serve: (state: object) => void, refuse: (status: number) => void): void {
    if (closed) return refuse(503);
    if (lifespan.state) return serve(lifespan.state);
    lifespan
      .start()
      .then(
        () => whenStarted(serve, refuse),
        (error) => {
          lifespan.report(error, "The app failed to start");
          refuse(500);
        },
      )
      .catch((error) => lifespan.report(error, "A request that waited for the start-up could not be answered"));
  }

  /** The request as the app's router will read it. */
  function locate(req: IncomingMessage, target: string, mountPath: string): ConnectionScope {
    const headers = toHeaderList(req.headers);
    const scope = scopeFor({ target, rootPath, proxyStripsRootPath, method: req.method, headers });
    const mount = scopeFor({
      target: `${mountPath}/`,
      rootPath,
      proxyStripsRootPath: proxyStripsRootPath || undefined,
    });
    scope.rootPath = mount.path.slice(0, -1);
    return scope;
  }

  function placeOf({ rootPath, rawPath, queryString }: ConnectionScope, state: object): HandleOptions {
    return { target: `${rawPath}?${queryString}`, state: { ...state, [ROOT_PATH]: rootPath } };
  }

  const handler = (req: NodeRequest, res: ServerResponse, next?: () => void): void => {
    const url = (req.url ?? "/").replace(ORIGIN, "/");
    const mountPath = mountPathOf(req, url);
    const scope = locate(req, mountPath + url, mountPath);
    if (next && fallThrough && !(isBelowRoot(scope) && hasRoute(app, scope))) return next();
    const body = restoreBody(req);
    const own = { [NODE_OBJECTS]: { req, res }, [RESTORED]: body };
    whenStarted(
      (state) => host.handleRequest(req, res, { ...placeOf(scope, { ...state, ...own }), body: body?.bytes }),
      (status) => res.writeHead(status).end(res.statusMessage),
    );
  };

  function attach(server: Server, { path }: { path?: string } = {}): void {
    const mountPath = normalizeRootPath(path);
    const listener = (req: IncomingMessage, socket: Duplex, head: Buffer) => {
      if (TAKEN in req) return;
      if (!NodeHost.isHandshake(req)) return isLastResort(server, listener) && host.handleUpgrade(req, socket, head);
      const scope = { ...locate(req, (req.url ?? "/").replace(ORIGIN, "/"), mountPath), type: "websocket" } as const;
      const isOurs = isBelowRoot(scope) && (!fallThrough || hasRoute(app, scope));
      if (!isOurs && !isLastResort(server, listener)) return;
      Object.assign(req, { [TAKEN]: true });
      // Node leaves an upgraded socket without an error listener.
      socket.on("error", () => socket.destroy());
      const refuse = (status: number) =>
        socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n\r\n`, () => socket.destroy());
      if (!isOurs) refuse(403);
      else whenStarted((state) => host.handleUpgrade(req, socket, head, placeOf(scope, state)), refuse);
    };
    server.on("upgrade", Object.assign(listener, { [ATTACHED]: true }));
    NodeHost.declineOffers(server, () => isLastResort(server, listener));
  }

  async function start(): Promise<void> {
    if (closed) throw new Error("This handler was closed. Make a new one with toConnect(app).");
    await lifespan.start();
  }

  function close(): Promise<void> {
    closed ??= host.close().finally(() => lifespan.close());
    return closed;
  }

  return Object.assign(handler, { attach, start, close });
}
