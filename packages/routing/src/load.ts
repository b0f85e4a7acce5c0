import type { Awaitable } from "@starlace/types";

type OnDemand = typeof import("./on-demand.ts");
let loaded: OnDemand | undefined;

/** The code that only some requests need. It is a promise until the first of them has loaded it. */
export function load(): Awaitable<OnDemand> {
  return loaded ?? import("./on-demand.ts").then((module) => (loaded = module));
}
