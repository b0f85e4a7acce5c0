import type { IncomingMessage, ServerResponse } from "node:http";
import { catchErrors } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { Request } from "@starlace/requests";
import { type AppFunction, type HTTPScope, kindOf, type Middleware, type Receive, type Send } from "@starlace/types";
import { answerTo } from "./answer-to.ts";
import { Bridge } from "./bridge.ts";
import { NODE_OBJECTS } from "./node-objects.ts";
import { withChanges } from "./node-request.ts";

type Next = (error?: unknown) => void;

/** Connect middleware, an Express app or router, or a `node:http` request listener. */
// As a method, it also takes functions of Express's own kinds of `req` and `res`.
export type ConnectHandler = { method(req: IncomingMessage, res: ServerResponse, next: Next): unknown }["method"];

interface Layer {
  readonly handlers: readonly ConnectHandler[];
  readonly readBody: (request: Request) => AsyncIterator<Uint8Array>;
  /** Serves what the handlers pass on. */
  readonly inner: AppFunction;
}

/** Headers that describe a response that an error has taken the place of. */
const OF_THE_CONTENT = /^(?:content-(?!security-policy)|etag$|last-modified$)/;

function check(handlers: readonly ConnectHandler[], caller: string): void {
  for (const handler of handlers.length > 0 ? handlers : [undefined]) {
    if (typeof handler !== "function") {
      throw new TypeError(`${caller} needs a function of (req, res, next), but got ${kindOf(handler)}.`);
    }
    if (handler.length > 3) {
      throw new TypeError(`${caller} takes no error handler. Add it to an Express app, or use exceptionHandlers.`);
    }
  }
}

async function serve(layer: Layer, scope: HTTPScope, receive: Receive, send: Send): Promise<void> {
  const request = new Request(scope, receive);
  const bridge = new Bridge(scope, () => layer.readBody(request), send);
  const { req, res } = bridge;
  /** The run of the app that the request was passed on to. */
  let inner: Promise<void> | undefined;
  /** A handler's error that came too late to be answered. */
  let late: { error: unknown } | undefined;
  let isOver = false;

  // It starts within `next`, so that the inner app is inside any AsyncLocalStorage that middleware has entered.
  async function passOn(app: AppFunction): Promise<void> {
    Object.assign(request.state, { [NODE_OBJECTS]: { req, res } });
    try {
      await app(withChanges(scope, req), receive, bridge.send);
    } finally {
      if (!bridge.answered) bridge.destroy();
    }
  }

  function fail(error: unknown): void {
    // What follows from a disconnect, or from a failure that is already being reported, is no news.
    if (bridge.isClosed && bridge.failure) return;
    // The host is done with the request, so this goes where Express would put it.
    if (isOver) return console.error(error);
    if (inner || res.headersSent) {
      // A response that was ended, or that is the inner app's, still goes out whole.
      if (!res.writableEnded && !inner) bridge.destroy();
      late ??= { error };
      return;
    }
    for (const name of res.getHeaderNames()) if (OF_THE_CONTENT.test(name)) res.removeHeader(name);
    finish(answerTo(error));
  }

  function finish(app: AppFunction): void {
    if (inner || bridge.isClosed || res.headersSent) return;
    inner = passOn(app);
    // Its failure is awaited only once the response has closed.
    inner.catch(() => {});
  }

  async function run(index: number): Promise<void> {
    const handler = layer.handlers[index];
    if (!handler) return finish(layer.inner);
    const next: Next = (error) =>
      void (error && error !== "route" && error !== "router" ? fail(error) : run(index + 1));
    try {
      await handler(req, res, next);
    } catch (error) {
      fail(error ?? new Error("A Connect handler rejected without a reason."));
    }
  }

  run(0);
  await bridge.closed;
  isOver = true;
  await inner;
  if (late) throw late.error;
  if (bridge.failure && (!inner || bridge.answered)) throw bridge.failure;
}

/** Reads through the request's shared body, so that the app further in can read it again. */
async function* keptBody(request: Request): AsyncIterator<Uint8Array> {
  const body = await request.body();
  if (body.length > 0) yield body;
}

/**
 * Connect middleware, such as `helmet()`, as Starlace middleware. Several run in order and share one `req` and `res`.
 * WebSockets and the lifespan pass it by.
 *
 * @example
 * ```ts
 * import { Starlace } from "@starlace/application";
 * import { connectMiddleware } from "@starlace/connect";
 * import helmet from "helmet";
 *
 * export const app = new Starlace({ middleware: [connectMiddleware(helmet())] });
 * ```
 */
export function connectMiddleware(...handlers: ConnectHandler[]): Middleware {
  check(handlers, "connectMiddleware");
  return (app) => {
    const layer = { handlers, readBody: keptBody, inner: catchErrors(app) };
    return catchErrors((scope, receive, send) =>
      scope.type === "http" ? serve(layer, scope, receive, send) : app(scope, receive, send),
    );
  };
}

/**
 * An Express app or router, or any Connect handler, as a Starlace app. What it passes on is a 404.
 *
 * @example
 * ```ts
 * import { fromConnect } from "@starlace/connect";
 * import { Mount } from "@starlace/routing";
 * import express from "express";
 *
 * const legacy = express().get("/users", (_req, res) => res.json([]));
 * export const route = new Mount("/v1", fromConnect(legacy));
 * ```
 */
export function fromConnect(handler: ConnectHandler): { handle: AppFunction } {
  check([handler], "fromConnect");
  const inner: AppFunction = (...call) => answerTo(new HTTPException(404))(...call);
  const layer = { handlers: [handler], readBody: (request: Request) => request.stream(), inner };
  return {
    handle: catchErrors((scope, receive, send) => {
      if (scope.type === "http") return serve(layer, scope, receive, send);
      if (scope.type === "websocket") return send({ type: "websocket.close" });
    }),
  };
}
