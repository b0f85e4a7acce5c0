import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, attempt, Exchange } from "@starlace/types";
import { ValidationException } from "@starlace/validation";
import type { Definition, Dependency, Inputs } from "./inputs.ts";
import { isOpener, type Opener, OpenGenerators, type Outcome } from "./open-generators.ts";
import { type Overrides, overridesOf } from "./override.ts";
import { isReply } from "./reply.ts";
import { isAnyResponse } from "./responder.ts";

type Values = Record<string, unknown>;

const RESOLVED = Symbol.for("starlace.dependencies");
/** Stands for what could not be worked out because the request is not valid. */
const INVALID = Symbol("invalid");

/** One 422 with the problems that all the schemas found. A body that could not even be read goes first. */
function merge(refusals: readonly HTTPException[]): HTTPException {
  const unread = refusals.find((refusal) => !(refusal instanceof ValidationException));
  if (unread || refusals.length === 1) return unread ?? (refusals[0] as HTTPException);
  const all = refusals as readonly ValidationException[];
  const messages: Record<string, Record<string, string[]>> = {};
  const cause: Record<string, unknown[]> = {};
  for (const refusal of all) {
    for (const [location, fields] of Object.entries(refusal.messages)) {
      const merged = new Map(Object.entries(messages[location] ?? {}));
      for (const [field, texts] of Object.entries(fields)) {
        merged.set(field, [...new Set([...(merged.get(field) ?? []), ...texts])]);
      }
      messages[location] = Object.fromEntries(merged);
      cause[location] = (cause[location] ?? []).concat(Object(refusal.cause)[location] ?? []);
    }
  }
  return new ValidationException(messages, { schema: all[0]?.schema, cause });
}

/** Calls `step` for one item after the other, staying synchronous for as long as it does. */
function inTurn<Item>(items: readonly Item[], step: (item: Item) => unknown, from = 0): Awaitable<void> {
  if (from < items.length) return andThen(step(items[from] as Item), () => inTurn(items, step, from + 1));
}

/** Whether one of the dependencies of `inputs` uses `wanted`, at any depth. */
function isUsedBelow({ use = [] }: Inputs, wanted: Dependency): boolean {
  return use.some(
    ([, { "~dependency": each }]) => each.use?.some(([, used]) => used === wanted) || isUsedBelow(each, wanted),
  );
}

/**
 * Works out one endpoint's arguments for one request. Guards run first, then the other dependencies in the order of
 * `use`. A generator starts only once the body has arrived, so that a slow client never holds a transaction open. For a
 * request that is not valid, it starts only if another dependency needs it, whose refusal would come before the 422.
 */
export class Resolution {
  readonly #connection: HTTPConnection<unknown>;
  readonly #endpoint: Inputs;
  readonly #overrides: Overrides | undefined;
  /** Shared by the endpoints that serve one request, as when one calls another. */
  readonly #resolved: Map<Definition, unknown>;
  readonly #own: Definition[] = [];
  readonly #open = new OpenGenerators();
  readonly #refusals: HTTPException[] = [];
  readonly #checked = new Map<Inputs, Awaitable<Values | typeof INVALID>>();

  constructor(connection: HTTPConnection<unknown>, endpoint: Inputs) {
    const exchange: Exchange & { [RESOLVED]?: Map<Definition, unknown> } = Exchange.of(connection.scope);
    exchange[RESOLVED] ??= new Map();
    this.#resolved = exchange[RESOLVED];
    this.#connection = connection;
    this.#endpoint = endpoint;
    this.#overrides = overridesOf(connection.scope);
  }

  /** Whether a generator waits to be resumed. */
  get isOpen(): boolean {
    return this.#open.size > 0;
  }

  /** The handler's second argument. */
  args(): Awaitable<Values> {
    const gathered = andThen(this.#guard(this.#endpoint), () => this.#gather(this.#endpoint, []));
    return andThen(gathered, (args) => {
      if (args === INVALID) throw merge(this.#refusals);
      return args;
    });
  }

  /** Resumes the generators, and throws the error that is left after the last of them, if any. */
  close(outcome: Outcome): Awaitable<void> {
    // What was made from a resource ends with it.
    if (this.isOpen || "error" in outcome) for (const definition of this.#own) this.#resolved.delete(definition);
    return this.#open.close(outcome);
  }

  #guard({ use = [], hasGuards }: Inputs): Awaitable<void> {
    if (!hasGuards) return;
    return inTurn(use, ([name, used]) => {
      const definition = used["~dependency"];
      const below = this.#overrides?.has(used) ? undefined : this.#guard(definition);
      return definition.isGuard ? andThen(below, () => this.#value(name, used, [])) : below;
    });
  }

  /** `replaced` has the dependencies whose replacements are being worked out, and may ask for the originals. */
  #gather(inputs: Inputs, replaced: readonly Dependency[]): Awaitable<Values | typeof INVALID> {
    const values: Values = {};
    let isValid = true;
    const used = inTurn(inputs.use ?? [], ([name, dependency]) =>
      andThen(this.#value(name, dependency, replaced), (value) => {
        values[name] = value;
        isValid &&= value !== INVALID;
      }),
    );
    const checked = andThen(used, () => this.#check(inputs));
    return andThen(checked, (args) => (args !== INVALID && isValid ? Object.assign(args, values) : INVALID));
  }

  /** Reads the request for `inputs` and for each dependency below it, without running any. */
  #checkAll(inputs: Inputs, seen = new Set<Inputs>()): Awaitable<unknown> {
    if (seen.has(inputs)) return;
    seen.add(inputs);
    const below = inTurn(inputs.use ?? [], ([, used]) =>
      this.#checkAll(this.#overrides?.get(used) ?? used["~dependency"], seen),
    );
    return andThen(below, () => this.#check(inputs));
  }

  #check(inputs: Inputs): Awaitable<Values | typeof INVALID> {
    const { parser } = inputs;
    if (!parser) return {};
    const checked = this.#checked.get(inputs) ?? this.#parse(parser);
    this.#checked.set(inputs, checked);
    return checked;
  }

  #parse(parser: NonNullable<Inputs["parser"]>): Awaitable<Values | typeof INVALID> {
    return attempt<Values | typeof INVALID>(
      () => parser.run(this.#connection, (args) => args),
      (error) => {
        if (!(error instanceof HTTPException)) throw error;
        this.#refusals.push(error);
        return INVALID;
      },
    );
  }

  #value(name: string, dependency: Dependency, replaced: readonly Dependency[]): Awaitable<unknown> {
    const replacement = replaced.includes(dependency) ? undefined : this.#overrides?.get(dependency);
    const definition = replacement ?? dependency["~dependency"];
    if (this.#resolved.has(definition)) return this.#resolved.get(definition);
    // It has had its turn and left no value.
    if (this.#own.includes(definition)) return INVALID;
    this.#own.push(definition);
    const given = andThen(this.#gather(definition, replacement ? [...replaced, dependency] : replaced), (args) =>
      args === INVALID ? INVALID : definition.resolve(this.#connection as never, args as never),
    );
    const opened = andThen(given, (value) => (isOpener(value) ? this.#start(name, dependency, value) : value));
    return andThen(opened, (value) => {
      // Whoever returns one of these means to refuse the request, which must not go on as if it had been let in.
      if (isReply(value) || isAnyResponse(value) || value instanceof HTTPException) {
        throw new TypeError(`The dependency "${name}" gave a response. To refuse a request, throw an HTTPException.`);
      }
      if (value !== INVALID) this.#resolved.set(definition, value);
      return value;
    });
  }

  #start(name: string, dependency: Dependency, generator: Opener): Awaitable<unknown> {
    return andThen(this.#checkAll(this.#endpoint), () =>
      this.#refusals.length > 0 && !isUsedBelow(this.#endpoint, dependency) ? INVALID : this.#open.add(name, generator),
    );
  }
}
