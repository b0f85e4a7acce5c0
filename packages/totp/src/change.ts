import type { TokenRecord, TokenStore } from "@starlace/auth";
import { HTTPException } from "@starlace/exceptions";

const ATTEMPTS = 200;

/**
 * Sets a record to what `next` makes of its present value, and tells whether `next` gave one. When another request or
 * process gets in between, `next` is asked again with what that one wrote.
 */
export async function change(
  store: TokenStore,
  place: Omit<TokenRecord, "value">,
  next: (value: string | undefined) => string | undefined,
): Promise<boolean> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const current = await store.get(place.id);
    const value = next(current?.value);
    if (value === undefined) return false;
    const record = { ...place, value };
    if (await (current ? store.update(record, current.value) : store.create(record))) return true;
  }
  throw new HTTPException(503, { detail: "The token store keeps refusing a write" });
}
