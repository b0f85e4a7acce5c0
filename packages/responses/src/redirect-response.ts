import { percentEncode, type URL, type URLPath } from "@starlace/datastructures";
import { advise, isStrayPromise, kindOf, warnOnce } from "@starlace/types";
import { Response, type ResponseOptions } from "./response.ts";

const UNSAFE_IN_URL = /[^\w.~:/%#?=@[\]!$&'()*+,;-]+/gu;

/**
 * A redirect, by default a 307. After a form's POST, use status 303.
 *
 * @example
 * ```ts
 * import { RedirectResponse } from "@starlace/responses";
 *
 * const response = new RedirectResponse("/tasks", { status: 303 });
 * ```
 */
export class RedirectResponse extends Response {
  constructor(url: string | URL | URLPath | globalThis.URL, options: ResponseOptions = {}) {
    super(null, typeof options === "object" ? { ...options, status: options.status ?? 307 } : options);
    if (url === undefined || url === null) throw new TypeError(`RedirectResponse needs a URL, but got ${url}.`);
    /* @__PURE__ */ advise(() => {
      if (isStrayPromise(url) || typeof url === "number" || `${url}` === "[object Object]") {
        warnOnce(`RedirectResponse got ${kindOf(url)} as its URL. Write new RedirectResponse(url, { status }).`);
      }
    });
    this.headers.set("location", percentEncode(`${url}`, UNSAFE_IN_URL));
  }
}
