import { type App, type AppFunction, type ConnectionScope, type Send, toAppFunction } from "@starlace/types";
import { mountedStateOf } from "./lifespan.ts";

type Values = Record<string | symbol, unknown>;

/** The connection's state with `own` added. Where the two share a key, each side keeps its value. */
function withOwn(state: Values, own: Values): Values {
  const apart: Values = Object.create(null);
  for (const key of Object.keys(own)) (Object.hasOwn(state, key) ? apart : state)[key] = own[key];
  if (Object.keys(apart).length === 0) return state;
  const home = (key: string | symbol) => (key in apart ? apart : state);
  return new Proxy(state, {
    get: (_, key) => home(key)[key],
    set: (_, key, value) => Reflect.set(home(key), key, value),
  });
}

/**
 * An app as its router calls it. One with its own `request.app` or lifespan state gets a copy of the scope, so that
 * the middleware outside keeps theirs. What else it recorded, such as the user, is copied back as its answer starts.
 */
export function mounted(app: App): AppFunction {
  const serve = toAppFunction(app);
  const isApplication = "state" in app;
  return (scope, receive, send) => {
    if (scope.type === "lifespan") return serve(scope, receive, send);
    const own = mountedStateOf(scope, app);
    if (!own && !(isApplication && scope.app)) return serve(scope, receive, send);

    scope.state ??= {};
    const inner: ConnectionScope = { ...scope, state: own ? withOwn(scope.state, own) : scope.state };
    let started = false;
    const copyingBack: Send = (message) => {
      if (!started) Object.assign(scope, inner, { app: scope.app, state: scope.state });
      started ||= message.type !== "http.response.early_hint" && message.type !== "http.response.push";
      return send(message);
    };
    return serve(inner, receive, copyingBack);
  };
}
