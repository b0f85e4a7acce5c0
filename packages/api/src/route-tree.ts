// Walks the types of an application's routes. `@starlace/routing` records what was declared under "~declared".
import type { PathParams } from "@starlace/routing";

export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** What a route, a mount, a host or a router remembers. `never` for anything else. */
export type FactsOf<T> = T extends { readonly "~declared"?: infer Declared }
  ? NonNullable<Declared> extends () => infer Facts
    ? Facts
    : never
  : never;

/** The facts of each route in a list, a router or an application. */
export type RoutesIn<T> = T extends readonly (infer Route)[]
  ? FactsOf<Route>
  : FactsOf<T> extends infer Facts
    ? Facts extends { routes: readonly (infer Route)[] }
      ? FactsOf<Route>
      : Facts
    : never;

/** A mount's prefix as it joins the paths inside. */
export type Trimmed<Prefix extends string> = Prefix extends `${infer Head}/` ? Trimmed<Head> : Prefix;

/** Whether the text is known to the compiler, and so can be a key. */
export type IsLiteral<Text> = [Text] extends [string]
  ? Record<never, never> extends Record<Text, true>
    ? false
    : true
  : false;

export type ParamsIn<Path> = Path extends string ? PathParams<Path> : never;
