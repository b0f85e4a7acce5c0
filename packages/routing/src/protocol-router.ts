import { type App, type Awaitable, type Receive, type Scope, type Send, toAppFunction } from "@starlace/types";
import { notFound } from "./base-route.ts";
import { addMountedState, serveLifespan } from "./lifespan.ts";

/** Picks an app by the scope's type. Without a `lifespan` app, the others' lifespans run. */
export class ProtocolRouter {
  readonly #apps: Partial<Record<Scope["type"], App>>;

  constructor(apps: Partial<Record<Scope["type"], App>>) {
    for (const [type, app] of Object.entries(apps)) {
      if (app !== undefined) toAppFunction(app);
      if (!["http", "websocket", "lifespan"].includes(type)) {
        throw new TypeError(`ProtocolRouter takes http, websocket and lifespan, but got "${type}".`);
      }
    }
    this.#apps = { ...apps };
  }

  handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    const app = this.#apps[scope.type];
    if (scope.type === "lifespan" && !app)
      return serveLifespan(scope, receive, send, [], () => Object.values(this.#apps).filter(Boolean));
    if (scope.type !== "lifespan" && app) addMountedState(scope, app);
    return toAppFunction(app ?? notFound)(scope, receive, send);
  }
}
