import type { State } from "@starlace/datastructures";
import {
  type App,
  type AppFunction,
  advise,
  andThen,
  type ConnectionScope,
  kindOf,
  type LifespanScope,
  type Receive,
  type Send,
  toAppFunction,
} from "@starlace/types";
import { load } from "../load.ts";
import { advice } from "../mistakes/advice.ts";

type Declared<T> = { [Key in keyof T as string extends Key ? never : Key extends string ? Key : never]?: T[Key] };

/** What a lifespan yields: values for `request.state`, checked against the keys declared on `State`. */
type Shared = (Declared<State> & object) | undefined | void;

/** A generator that sets up, yields once, and cleans up. */
export type Lifespan<Owner> = (app: Owner) => AsyncIterator<Shared> | Iterator<Shared>;

export type Values = Record<string | symbol, unknown>;

/** Maps each mounted app to the state that its own lifespan shared. */
export const MOUNTED = Symbol.for("starlace.mountedState");
export type MountedStates = Map<App, Values>;

export type Hook = () => unknown;

export interface LifespanOptions<Owner> {
  lifespan?: Lifespan<Owner>;
  /** Run in order, after `lifespan` has yielded. */
  onStartup?: Hook | readonly Hook[];
  /** Run in order, before `lifespan` resumes. */
  onShutdown?: Hook | readonly Hook[];
}

/** A router's part in the lifespan. */
export interface Hooks<Owner = unknown> extends LifespanOptions<Owner> {
  owner?: Owner;
}

export function hooksOf<Owner>({ lifespan, onStartup, onShutdown }: LifespanOptions<Owner>, owner: Owner): Hooks {
  /* @__PURE__ */ advise(() => {
    for (const [option, given = []] of Object.entries({ lifespan, onStartup, onShutdown })) {
      for (const item of [given].flat()) {
        if (typeof item !== "function") throw new TypeError(`${option} takes a function, but got ${kindOf(item)}.`);
        advice?.warnOfHook(option, item);
      }
    }
  });
  return { lifespan, onStartup, onShutdown, owner } as Hooks;
}

/** Answers the lifespan scope. The code that runs hooks and mounted apps is loaded only where there are some. */
export async function serveLifespan(
  scope: LifespanScope,
  receive: Receive,
  send: Send,
  listMounted: () => readonly App[],
  hooks: Hooks = {},
): Promise<void> {
  scope.state ??= {};
  await receive();
  if (hooks.lifespan || hooks.onStartup || hooks.onShutdown || listMounted().length > 0) {
    return (await load()).runLifespan(scope.state, receive, send, listMounted, hooks);
  }
  await send({ type: "lifespan.startup.complete" });
  await receive();
  await send({ type: "lifespan.shutdown.complete" });
}

/** What a mounted app's own lifespan shared, if anything. */
function mountedStateOf({ state }: ConnectionScope, app: App): Values | undefined {
  const own = ((state as Values | undefined)?.[MOUNTED] as MountedStates | undefined)?.get(app);
  return own && Object.keys(own).length > 0 ? own : undefined;
}

/**
 * An app as its router calls it. One with its own `request.app` or lifespan state gets a copy of the scope, so that
 * the middleware outside keeps theirs. What else it recorded, such as the user, is copied back as its answer starts.
 */
export function mounted(app: App): AppFunction {
  const serve = toAppFunction(app);
  /* @__PURE__ */ advise(() => {
    advice?.warnUnlessApp(app);
  });
  const isApplication = "state" in app;
  return (scope, receive, send) => {
    if (scope.type === "lifespan") return serve(scope, receive, send);
    const own = mountedStateOf(scope, app);
    if (!own && !(isApplication && scope.app)) return serve(scope, receive, send);

    const serveWith = (state: Values) => {
      const inner: ConnectionScope = { ...scope, state };
      let started = false;
      return serve(inner, receive, (message) => {
        if (!started) Object.assign(scope, inner, { app: scope.app, state: scope.state });
        started ||= message.type !== "http.response.early_hint" && message.type !== "http.response.push";
        return send(message);
      });
    };
    scope.state ??= {};
    const { state } = scope;
    return own ? andThen(load(), ({ withOwn }) => serveWith(withOwn(state, own))) : serveWith(state);
  };
}
