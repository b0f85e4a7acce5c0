import {
  type App,
  type AppFunction,
  type Awaitable,
  checkOptions,
  type Receive,
  type Scope,
  type Send,
} from "@starlace/types";
import { notFound } from "../routes/base-route.ts";
import { mounted, serveLifespan } from "./lifespan.ts";

/**
 * Picks an app by the scope's type. Without a `lifespan` app, the others' lifespans run.
 *
 * @example
 * ```ts
 * import { PlainTextResponse } from "@starlace/responses";
 * import { ProtocolRouter, websocketSession } from "@starlace/routing";
 *
 * export const app = new ProtocolRouter({
 *   http: new PlainTextResponse("Open a WebSocket."),
 *   websocket: websocketSession((socket) => socket.accept()),
 * });
 * ```
 */
export class ProtocolRouter {
  readonly #apps: readonly App[];
  readonly #byType: Partial<Record<Scope["type"], AppFunction>>;

  constructor(apps: Partial<Record<Scope["type"], App>>) {
    checkOptions("ProtocolRouter", apps, ["http", "websocket", "lifespan"]);
    const given = Object.entries(apps).filter(([, app]) => app !== undefined);
    this.#apps = given.map(([, app]) => app);
    this.#byType = Object.fromEntries(given.map(([type, app]) => [type, mounted(app)]));
  }

  handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    const app = this.#byType[scope.type];
    if (scope.type === "lifespan" && !app) return serveLifespan(scope, receive, send, () => this.#apps);
    return (app ?? notFound)(scope, receive, send);
  }
}
