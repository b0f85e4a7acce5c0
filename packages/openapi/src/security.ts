import { compilePath } from "@starlace/routing";
import type { Context, JSONObject } from "./components.ts";
import type { Layer } from "./find-routes.ts";

export interface Security {
  /** Any one of them lets a request in. An empty one stands for no credentials. `undefined` where nobody looks at any. */
  readonly requirements?: JSONObject[];
  /** The statuses with which a request may be turned away. */
  readonly refusals: readonly number[];
}

/** `paths` are those of every mount and of the route. */
export function securityOf(layers: readonly Layer[], paths: readonly string[], context: Context): Security {
  const guards = layers.flatMap(({ annotation }) => annotation.requires ?? []);
  const pathFrom = (depth: number) => paths.slice(depth).map((path) => path && compilePath(path).format);
  const isRequired = layers.some(({ annotation, depth }) =>
    annotation.authenticates?.isRequiredAt(pathFrom(depth).join("")),
  );
  const schemes = layers.flatMap(({ annotation }) => annotation.authenticates?.schemes ?? []);
  const names = [...new Set(schemes.map((scheme) => context.components.addSecurityScheme(scheme)))];
  if (guards.length === 0 && !isRequired) {
    // Clients send credentials only to an operation that lists them, and this one may still ask who is calling.
    return {
      requirements: names.length > 0 ? [{}, ...names.map((name) => ({ [name]: [] }))] : undefined,
      refusals: [],
    };
  }

  const refusals = [
    ...(isRequired ? [401] : []),
    ...guards.flatMap(({ status }) => (status === 403 ? [401, 403] : status)),
  ];
  if (schemes.length === 0) {
    context.warn(
      "it needs a user, but no authentication backend around it lists its schemes, so security is left open.",
    );
    return { refusals };
  }
  const scopeSets = guards.reduce<string[][]>(
    (sets, { scopes, anyOf }) => {
      const choices = anyOf.length > 0 ? anyOf.map((scope) => [...scopes, scope]) : [scopes];
      return sets.flatMap((set) => choices.map((choice) => [...new Set([...set, ...choice])]));
    },
    [[]],
  );
  return { requirements: names.flatMap((name) => scopeSets.map((scopes) => ({ [name]: scopes }))), refusals };
}

/** OpenAPI ignores a parameter named Authorization, so a schema that reads that header is also listed as a scheme. */
export function ownAuthorization(parameters: readonly JSONObject[], { components }: Context): JSONObject[] | undefined {
  const header = parameters.find((each) => each.in === "header" && /^authorization$/i.test(`${each.name}`));
  if (!header) return undefined;
  const definition = { type: "apiKey", in: "header", name: "Authorization" };
  const name = components.addSecurityScheme({ name: "authorization", definition });
  return [...(header.required ? [] : [{}]), { [name]: [] }];
}
