import type { OpenOperation, TypedOperation } from "./operations.ts";
import type { IsLiteral, RoutesIn, Trimmed } from "./route-tree.ts";

type Method = "get" | "put" | "post" | "delete" | "options" | "head" | "patch" | "trace";

/** `/tasks/{id:int}` as OpenAPI writes it: `/tasks/{id}`. */
type Template<Path extends string> = Path extends `${infer Head}{${infer Placeholder}}${infer Rest}`
  ? `${Head}{${Placeholder extends `${infer Name}:${string}` ? Name : Placeholder}}${Template<Rest>}`
  : Path;

/** One method of one route. `Result` is what its endpoint returns. */
interface Entry<Path extends string = string, Verb extends Method = Method, Result = unknown> {
  path: Path;
  method: Verb;
  result: Result;
}

type ResultOf<Served> = Served extends (...args: never[]) => infer Result ? Awaited<Result> : unknown;

type EntriesOfRoute<Path extends string, Verb, Served> = Verb extends Method
  ? Entry<Path, Verb, ResultOf<Served extends new () => infer Instance ? Instance[Verb & keyof Instance] : Served>>
  : never;

type Entries<Facts, Prefix extends string> = Facts extends { listed: false }
  ? never
  : Facts extends { path: infer Path extends string; method: infer Verb; endpoint: infer Served }
    ? IsLiteral<`${Prefix}${Path}`> extends true
      ? Listed<EntriesOfRoute<`${Prefix}${Path}`, Lowercase<string> extends Verb ? Method : Verb, Served>>
      : never
    : Facts extends { inside: infer Inside }
      ? Entries<
          RoutesIn<Inside>,
          Facts extends { prefix: infer Own extends string } ? `${Prefix}${Trimmed<Own>}` : Prefix
        >
      : never;

/** What `endpoint` recorded in its response's type, or `never`. */
type Recorded<Result> = Result extends { readonly "~endpoint"?: infer Facts }
  ? "~endpoint" extends keyof Result
    ? NonNullable<Facts>
    : never
  : never;

type Listed<Each> = Each extends Entry
  ? true extends (
      Recorded<Each["result"]> extends infer Facts
        ? Facts extends { options: { includeInSchema: false } }
          ? true
          : false
        : never
    )
    ? never
    : Each
  : never;

type OperationOf<Each extends Entry, Problems> = [Recorded<Each["result"]>] extends [never]
  ? OpenOperation<Each["path"], Problems>
  : Recorded<Each["result"]> extends { options: infer Options; result: infer Result }
    ? TypedOperation<Each["path"], Each["method"], Options, Result, Problems>
    : never;

type PathItem<OfPath extends Entry, Problems> = { [Each in OfPath as Each["method"]]: OperationOf<Each, Problems> };

/** The compiler then shows this text where a path is expected. */
type NoRoutes = {
  "No routes are known. Pass them as new Starlace({ routes }), and annotate neither routes nor app.": {
    [Verb in Method]: OpenOperation<"", false>;
  };
};

type ByPath<All, Problems> = [All] extends [never]
  ? NoRoutes
  : { [Each in Extract<All, Entry> as Template<Each["path"]>]: PathItem<Each, Problems> };

export interface PathsOptions {
  /** Say `true` if the app has the middleware `problemDetails()`, so that errors have that type. */
  problemDetails?: boolean;
}

/**
 * The types of an application's, a router's or a list's HTTP routes, in the form that openapi-fetch takes. Nothing is
 * generated, and a client imports only the app's type.
 *
 * @example
 * ```ts
 * import { endpoint, type Paths } from "@starlace/api";
 * import { Route, Router } from "@starlace/routing";
 * import createClient from "openapi-fetch";
 * import { z } from "zod";
 *
 * const time = endpoint({ responses: { 200: z.object({ now: z.date() }) } }, () => ({ now: new Date() }));
 * const app = new Router([new Route("/time", time)]);
 *
 * const client = createClient<Paths<typeof app>>({ baseUrl: "http://localhost:8000" });
 * export const now: string | undefined = (await client.GET("/time")).data?.now;
 * ```
 */
export type Paths<App, Options extends PathsOptions = PathsOptions> = ByPath<
  Entries<RoutesIn<App>, "">,
  Options extends { problemDetails: true } ? true : false
>;
