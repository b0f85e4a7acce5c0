import type { HTTPConnection } from "@starlace/requests";
import { warnOnce } from "@starlace/types";
import { sessionSlot } from "./slot.ts";

export interface FlashMessage {
  readonly message: string;
  readonly category: string;
}

/** Express and Koa take these first. */
const CATEGORY = /^(?:info|success|warning|error|danger)$/;

const flashes = /* @__PURE__ */ sessionSlot<FlashMessage[]>("flash");

/**
 * Keeps a message until `getFlashedMessages` takes it, usually on the page after a redirect.
 *
 * @example
 * ```ts
 * import { flash } from "@starlace/sessions";
 * import type { Request } from "@starlace/requests";
 *
 * const confirmSaved = (request: Request) => flash(request, "Saved", "success");
 * ```
 */
export function flash(request: HTTPConnection<unknown>, message: string, category = "info"): void {
  if (CATEGORY.test(message) && !CATEGORY.test(category)) {
    warnOnce(`flash() takes the message before its category. Write flash(request, message, "${message}").`);
  }
  flashes.set(request, [...(flashes.get(request) ?? []), { message, category }]);
}

/**
 * Takes the waiting messages out of the session, oldest first.
 *
 * @example
 * ```ts
 * import { getFlashedMessages } from "@starlace/sessions";
 * import type { Request } from "@starlace/requests";
 *
 * const notices = (request: Request) => getFlashedMessages(request).map(({ message }) => message);
 * ```
 */
export function getFlashedMessages(request: HTTPConnection<unknown>): FlashMessage[] {
  const messages = flashes.get(request);
  if (messages) flashes.set(request, undefined);
  return messages ?? [];
}
