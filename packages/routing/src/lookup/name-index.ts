import type { URLPath } from "@starlace/datastructures";
import type { Params } from "../paths/pattern.ts";
import type { BaseRoute } from "../routes/base-route.ts";
import { namesOf, reverse } from "../routes/indexed-route.ts";
import { merge, type Ordered } from "./route-index.ts";

/** Counts routes added to any router after it was built, since an index also lists the names inside mounted routers. */
let revision = 0;

export function noteRouteAdded(): void {
  revision++;
}

/** Finds the routes that can reverse a name, in declaration order. */
export class NameIndex {
  readonly #revision = revision;
  readonly #byName = new Map<string, Ordered[]>();
  /** Routes whose names cannot be listed. */
  readonly #opaque: Ordered[] = [];

  constructor(routes: readonly BaseRoute[]) {
    routes.forEach((route, order) => {
      const names = namesOf(route);
      if (!names) this.#opaque.push({ order, route });
      for (const name of new Set(names)) {
        const entries = this.#byName.get(name) ?? [];
        entries.push({ order, route });
        this.#byName.set(name, entries);
      }
    });
  }

  get isCurrent(): boolean {
    return this.#revision === revision;
  }

  get names(): string[] | undefined {
    return this.#opaque.length > 0 ? undefined : [...this.#byName.keys()];
  }

  reverse(name: string, params: Params): URLPath | undefined {
    for (const { route } of merge(this.#opaque, this.#byName.get(name))) {
      const found = reverse(route, name, params);
      if (found) return found;
    }
  }
}
