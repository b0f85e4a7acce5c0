import { type App, kindOf, type Receive, type Send, startLifespan } from "@starlace/types";
import { type Hooks, type Lifespan, MOUNTED, type MountedStates, type Values } from "./lifespan.ts";

type Cleanup = () => unknown;
/** One part of a start-up. It returns how to undo it. */
type Stage = (state: Values) => Promise<Cleanup | undefined>;

function stagesOf({ lifespan, onStartup = [], onShutdown = [], owner }: Hooks): Stage[] {
  return [
    ...[lifespan ?? []].flat().map((generator) => generatorStage(() => generator(owner))),
    ...[onStartup].flat().map((hook) => async () => void (await hook())),
    ...[onShutdown]
      .flat()
      .reverse()
      .map((hook) => async () => hook),
  ];
}

function generatorStage(lifespan: () => ReturnType<Lifespan<unknown>>): Stage {
  return async (state) => {
    // Awaited, so that the failure of an async function given by mistake is reported too.
    const generator = await lifespan();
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

/** The connection's state with `own` added. Where the two share a key, each side keeps its value. */
export function withOwn(state: Values, own: Values): Values {
  const apart: Values = Object.create(null);
  for (const key of Object.keys(own)) (Object.hasOwn(state, key) ? apart : state)[key] = own[key];
  if (Object.keys(apart).length === 0) return state;
  const home = (key: string | symbol) => (key in apart ? apart : state);
  return new Proxy(state, {
    get: (_, key) => home(key)[key],
    set: (_, key, value) => Reflect.set(home(key), key, value),
  });
}

/** Most mounted apps share nothing, and then no connection has to carry the map. */
function dropEmptyMountedState(state: Values): void {
  const states = (state[MOUNTED] as MountedStates | undefined)?.values() ?? [];
  if ([...states].every((own) => Object.keys(own).length === 0)) delete state[MOUNTED];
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
export async function runLifespan(
  state: Values,
  receive: Receive,
  send: Send,
  listMounted: () => readonly App[],
  hooks: Hooks,
): Promise<void> {
  const cleanups: (Cleanup | undefined)[] = [];
  try {
    for (const stage of stagesOf(hooks)) cleanups.push(await stage(state));
    // Listed only now, since a stage may mount more.
    for (const app of listMounted()) cleanups.push(await startMounted(app, state));
    dropEmptyMountedState(state);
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
