import type { BaseRoute } from "../routes/base-route.ts";

/** A route with its place in declaration order. */
export interface Ordered {
  readonly order: number;
  readonly route: BaseRoute;
}

/** Two lists that are each in declaration order, as one. */
export function merge<Entry extends Ordered>(first: readonly Entry[], second?: readonly Entry[]): readonly Entry[] {
  if (second === undefined || second.length === 0) return first;
  if (first.length === 0) return second;
  const merged: Entry[] = [];
  let next = 0;
  for (const entry of first) {
    while (next < second.length && (second[next] as Entry).order < entry.order) merged.push(second[next++] as Entry);
    merged.push(entry);
  }
  while (next < second.length) merged.push(second[next++] as Entry);
  return merged;
}
