import type { State } from "@starlace/datastructures";
import {
  type App,
  type AppFunction,
  type ConnectionScope,
  kindOf,
  type LifespanScope,
  type Receive,
  type Send,
  startLifespan,
  toAppFunction,
  warnOnce,
} from "@starlace/types";
import { warnUnlessApp } from "../mistakes/arguments.ts";

type Declared<T> = { [Key in keyof T as string extends Key ? never : Key extends string ? Key : never]?: T[Key] };

/** What a lifespan yields: values for `request.state`, checked against the keys declared on `State`. */
type Shared = (Declared<State> & object) | undefined | void;

/** A generator that sets up, yields once, and cleans up. */
export type Lifespan<Owner> = (app: Owner) => AsyncIterator<Shared> | Iterator<Shared>;

type Values = Record<string | symbol, unknown>;
type Cleanup = () => unknown;
/** One part of a start-up. It returns how to undo it. */
export type Stage = (state: Values) => Promise<Cleanup | undefined>;

/** Maps each mounted app to the state that its own lifespan shared. */
const MOUNTED = Symbol.for("starlace.mountedState");
type MountedStates = Map<App, Values>;

export type Hook = () => unknown;

export interface LifespanOptions<Owner> {
  lifespan?: Lifespan<Owner>;
  /** Run in order, after `lifespan` has yielded. */
  onStartup?: Hook | readonly Hook[];
  /** Run in order, before `lifespan` resumes. */
  onShutdown?: Hook | readonly Hook[];
}

function listOf<Item>(option: string, given: Item | readonly Item[] = []): Item[] {
  const items = [given].flat() as Item[];
  for (const item of items) {
    if (typeof item !== "function") throw new TypeError(`${option} takes a function, but got ${kindOf(item)}.`);
    if (option !== "lifespan" && /Generator/.test(Object(item)[Symbol.toStringTag])) {
      warnOnce(`${option} does not run a generator. Give it as the lifespan option.`);
    }
  }
  return items;
}

export function stagesOf<Owner>({ lifespan, onStartup, onShutdown }: LifespanOptions<Owner>, owner: Owner): Stage[] {
  return [
    ...listOf("lifespan", lifespan).map((generator) => generatorStage(generator, owner)),
    ...listOf("onStartup", onStartup).map((hook) => async () => void (await hook())),
    ...listOf("onShutdown", onShutdown)
      .toReversed()
      .map((hook) => async () => hook),
  ];
}

function generatorStage<Owner>(lifespan: Lifespan<Owner>, owner: Owner): Stage {
  return async (state) => {
    // Awaited, so that the failure of an async function given by mistake is reported too.
    const generator = await lifespan(owner);
    if (typeof generator?.next !== "function") {
      throw new TypeError("lifespan must be a generator. Write async *lifespan() { …; yield state; … }.");
    }
    const { done, value } = await generator.next();
    if (done) throw new TypeError("lifespan ended without a yield. Yield once, between start-up and clean-up.");
    if (value !== undefined && typeof value !== "object") {
      await generator.return?.();
      throw new TypeError(`lifespan yields an object, such as { db }, or nothing, but yielded ${kindOf(value)}.`);
    }
    Object.assign(state, value);
    return async () => {
      if ((await generator.next()).done) return;
      await generator.return?.();
      throw new TypeError("lifespan yielded twice. Yield once, between start-up and clean-up.");
    };
  };
}

async function startMounted(app: App, state: Values): Promise<Cleanup | undefined> {
  state[MOUNTED] ??= new Map();
  const states = state[MOUNTED] as MountedStates;
  // An app that is mounted twice starts once.
  if (states.has(app)) return undefined;
  const own: Values = { [MOUNTED]: states };
  states.set(app, own);
  const { stop } = await startLifespan(app, own);
  return stop;
}

/** Most mounted apps share nothing, and then no connection has to carry the map. */
function dropEmptyMountedState(state: Values): void {
  const states = (state[MOUNTED] as MountedStates | undefined)?.values() ?? [];
  if ([...states].every((own) => Object.keys(own).length === 0)) delete state[MOUNTED];
}

/** What a mounted app's own lifespan shared, if anything. */
function mountedStateOf({ state }: ConnectionScope, app: App): Values | undefined {
  const own = ((state as Values | undefined)?.[MOUNTED] as MountedStates | undefined)?.get(app);
  return own && Object.keys(own).length > 0 ? own : undefined;
}

/** Runs every clean-up, the latest first, and returns what they threw. */
async function unwind(cleanups: (Cleanup | undefined)[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const cleanup of cleanups.toReversed()) {
    try {
      await cleanup?.();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

function failure(errors: unknown[]): { error: unknown; message: string } {
  const message = errors.map((error) => (error instanceof Error ? error.message : String(error))).join("; ");
  return { error: errors.length > 1 ? new AggregateError(errors, message, { cause: errors[0] }) : errors[0], message };
}

/** Starts the stages and then the mounted apps, in order. Whatever has started is stopped in reverse. */
export async function serveLifespan(
  scope: LifespanScope,
  receive: Receive,
  send: Send,
  stages: readonly Stage[],
  listMounted: () => readonly App[],
): Promise<void> {
  scope.state ??= {};
  const cleanups: (Cleanup | undefined)[] = [];
  await receive();
  try {
    for (const stage of stages) cleanups.push(await stage(scope.state));
    // Listed only now, since a stage may mount more.
    for (const app of listMounted()) cleanups.push(await startMounted(app, scope.state));
    dropEmptyMountedState(scope.state);
  } catch (error) {
    return send({ type: "lifespan.startup.failed", ...failure([error, ...(await unwind(cleanups))]) });
  }
  let errors: unknown[];
  try {
    await send({ type: "lifespan.startup.complete" });
    await receive();
  } finally {
    errors = await unwind(cleanups);
  }
  await send(
    errors.length > 0
      ? { type: "lifespan.shutdown.failed", ...failure(errors) }
      : { type: "lifespan.shutdown.complete" },
  );
}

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
  warnUnlessApp(app);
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
