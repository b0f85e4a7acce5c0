import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type Annotation, annotationsOf, checkOptions, kindOf } from "@starlace/types";
import { type Args, describeSchema, Parser, type Schemas } from "@starlace/validation";

export const LOCATIONS = ["path", "query", "headers", "cookies", "json", "form"] as const;
export type Location = (typeof LOCATIONS)[number];

/** What an endpoint or a dependency takes from the request and from other dependencies. */
export interface Inputs {
  readonly parser?: Pick<Parser, "run">;
  readonly use?: readonly (readonly [name: string, dependency: Dependency])[];
  /** Whether one of the dependencies, at any depth, is a guard. */
  readonly hasGuards?: boolean;
}

/** How a dependency gets its value. Packages that cannot import this one write it as a plain object. */
export interface Definition extends Inputs {
  /** Gives the value, a promise of it, or a generator that yields it. */
  readonly resolve: (connection: never, args: never) => unknown;
  /** A guard decides who gets in, and so runs before all others. */
  readonly isGuard?: boolean;
}

/** A value that is worked out once a request. `Needs` is the union of what it reads and requires, for `Paths`. */
export interface Dependency<Value = unknown, Needs = unknown> {
  readonly "~dependency": Definition & { readonly types?: { readonly value: Value; readonly needs: Needs } };
}

/** A Standard Schema for each part of the request that is read, and the dependencies that are used. */
export interface DependencyOptions extends Schemas {
  /** Each value reaches the handler under its name here. */
  readonly use?: { readonly [name: string]: Dependency };
}

type TypesOf<Used> = Used extends Dependency ? NonNullable<Used["~dependency"]["types"]> : never;
type UseOf<Options> = Options extends { readonly use: infer Use } ? Use : Record<never, never>;
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** A handler's second argument: the checked locations and the dependencies' values. */
export type InputArgs<Options extends DependencyOptions> = Flat<
  Args<Pick<Options, keyof Options & Location>> & {
    -readonly [Name in keyof UseOf<Options>]: TypesOf<UseOf<Options>[Name]>["value"];
  }
>;

/** The options themselves, and those of every dependency below them. */
export type NeedsOf<Options> = Options | TypesOf<UseOf<Options>[keyof UseOf<Options>]>["needs"];

interface Slips {
  body: "json or form";
  params: "path";
  querystring: "query";
  response: "responses";
  dependencies: "use";
}

/** Turns an unknown option, and a dependency that is named like a location, into an error that says so. */
export type OnlyKnown<Options, Known> = {
  readonly [Key in Exclude<keyof Options, keyof Known>]: Key extends keyof Slips
    ? `There is no option ${Key}. Write ${Slips[Key]}.`
    : `There is no option ${Key & string}.`;
} & {
  readonly use?: {
    readonly [Name in keyof UseOf<Options> & Location]: `The name ${Name} is taken by a part of the request.`;
  };
};

const SLIPS: Slips = {
  body: "json or form",
  params: "path",
  querystring: "query",
  response: "responses",
  dependencies: "use",
};

export function isDependency(value: unknown): value is Dependency {
  return typeof (value as Dependency | undefined)?.["~dependency"]?.resolve === "function";
}

function checkUse(use: unknown): [string, Dependency][] {
  if (typeof use !== "object" || use === null || Array.isArray(use) || isDependency(use)) {
    throw new TypeError("use gives each dependency a name, as in { use: { user: currentUser(users) } }.");
  }
  return Object.entries(use).map(([name, used]) => {
    if (LOCATIONS.includes(name as Location)) {
      throw new TypeError(`The name "${name}" in use is taken by a part of the request. Give the dependency another.`);
    }
    if (isDependency(used)) return [name, used];
    const fix =
      typeof used === "function"
        ? "Wrap it in dependency(…), or call it if it makes a dependency, as currentUser(users) does."
        : "Make one with dependency(…), before the code that uses it.";
    throw new TypeError(`use.${name} must be a dependency, but got ${kindOf(used)}. ${fix}`);
  });
}

/** Each schema sees all that was sent, so a strict one would refuse the fields that are meant for another. */
function checkStrictness(annotations: readonly Annotation[]): void {
  for (const location of ["query", "json", "form"]) {
    const schemas = annotations.flatMap(({ validates }) => (validates?.[location] as StandardSchemaV1) ?? []);
    if (schemas.length < 2) continue;
    const described = schemas.map((schema) => describeSchema(schema));
    const names = described.flatMap(({ fields }) => fields.map(({ name }) => name));
    for (const { fields } of described.filter(({ jsonSchema }) => jsonSchema.additionalProperties === false)) {
      const refused = names.find((name) => !fields.some((field) => field.name === name));
      if (refused === undefined) continue;
      throw new TypeError(
        `One ${location} schema is strict, and would refuse "${refused}", which another reads. ` +
          "Let it ignore unknown fields, or add that one to it.",
      );
    }
  }
}

/** Checks the options of `owner`, which may also have those named in `others`. The annotations are for OpenAPI. */
export function readInputs(
  owner: "endpoint" | "dependency",
  options: DependencyOptions,
  others: readonly string[] = [],
): { inputs: Inputs; annotations: Annotation[] } {
  if ("~standard" in Object(options)) {
    throw new TypeError(`Schemas go under the part of the request that they check: ${owner}({ json: schema }, …).`);
  }
  const known = [...LOCATIONS, "use", ...others];
  for (const [wrong, right] of Object.entries(SLIPS)) {
    if (wrong in Object(options) && (wrong !== "response" || known.includes(right))) {
      throw new TypeError(`${owner} has no option "${wrong}". Write ${right}.`);
    }
  }
  checkOptions(owner, options, known);
  const use = checkUse(options.use ?? {});
  const read = LOCATIONS.filter((location) => options[location] !== undefined);
  const validates = Object.fromEntries(read.map((location) => [location, options[location]]));
  const parser = read.length > 0 ? new Parser(validates, { servesEveryMethod: true }) : undefined;
  const annotations = [...new Set(use.flatMap(([, used]) => annotationsOf(used))), ...(parser ? [{ validates }] : [])];
  checkStrictness(annotations);
  const hasGuards = use.some(([, { "~dependency": used }]) => used.isGuard || used.hasGuards);
  return { inputs: { parser, use, hasGuards }, annotations };
}
