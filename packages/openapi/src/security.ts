import { compilePath } from "@starlace/routing";
import type { Context, JSONObject } from "./components.ts";
import type { Layer } from "./find-routes.ts";

export interface Security {
  /** Any one of them lets a request in. `undefined` for a route that anyone may call. */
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
  if (guards.length === 0 && !isRequired) return { refusals: [] };

  const refusals = [
    ...(isRequired ? [401] : []),
    ...guards.flatMap(({ status }) => (status === 403 ? [401, 403] : status)),
  ];
  const schemes = layers.flatMap(({ annotation }) => annotation.authenticates?.schemes ?? []);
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
  const names = new Set(schemes.map((scheme) => context.components.addSecurityScheme(scheme)));
  return { requirements: [...names].flatMap((name) => scopeSets.map((scopes) => ({ [name]: scopes }))), refusals };
}
