import { Headers } from "@starlace/datastructures";
import { connectionMiddleware, onResponseStart } from "@starlace/dispatch";
import { HTTPConnection } from "@starlace/requests";
import { checkOptions, type Header, handled, kindOf, type Middleware } from "@starlace/types";
import { isSecure } from "../is-secure.ts";

/** A header's value, a function that gives it as each request arrives, or `false` for no such header. */
type Setting = string | false | ((request: HTTPConnection) => string | false);

/** Each option is a header's name in camelCase. */
export interface SecureHeadersOptions {
  /** Default: `"base-uri 'self'; object-src 'none'"`. */
  contentSecurityPolicy?: Setting;
  contentSecurityPolicyReportOnly?: Setting;
  crossOriginEmbedderPolicy?: Setting;
  /** Default: `"same-origin"`. */
  crossOriginOpenerPolicy?: Setting;
  crossOriginResourcePolicy?: Setting;
  permissionsPolicy?: Setting;
  /** Default: `"strict-origin-when-cross-origin"`. */
  referrerPolicy?: Setting;
  /** Sent only over `https`. Default: `"max-age=31536000"`. */
  strictTransportSecurity?: Setting;
  /** Default: `"nosniff"`. */
  xContentTypeOptions?: Setting;
  /** Default: `"SAMEORIGIN"`. */
  xFrameOptions?: Setting;
}

const DEFAULTS: Required<SecureHeadersOptions> = {
  contentSecurityPolicy: "base-uri 'self'; object-src 'none'",
  contentSecurityPolicyReportOnly: false,
  crossOriginEmbedderPolicy: false,
  crossOriginOpenerPolicy: "same-origin",
  crossOriginResourcePolicy: false,
  permissionsPolicy: false,
  // With "no-referrer", browsers send `Origin: null` on a site's own forms, which `csrf` may have to go by.
  referrerPolicy: "strict-origin-when-cross-origin",
  strictTransportSecurity: "max-age=31536000",
  xContentTypeOptions: "nosniff",
  xFrameOptions: "SAMEORIGIN",
};

/** A long policy may be written over several lines. */
function toHeaders(name: string, value: string | false): readonly Header[] {
  if (value === false) return [];
  if (typeof value === "string") return new Headers([[name, value.trim().replace(/\s+/g, " ")]]).raw;
  throw new TypeError(`secureHeaders needs a string or false for ${name}, but got ${kindOf(value)}.`);
}

/**
 * Adds the headers that make browsers stricter. A header that the response has already is left as it is.
 *
 * @example
 * ```ts
 * import { secureHeaders, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [secureHeaders({ xFrameOptions: "DENY" })] });
 * ```
 */
export function secureHeaders(options: SecureHeadersOptions = {}): Middleware {
  checkOptions("secureHeaders", options, Object.keys(DEFAULTS));
  const fixed: Header[] = [];
  const computed: ((request: HTTPConnection) => readonly Header[])[] = [];
  for (const key of Object.keys(DEFAULTS) as (keyof SecureHeadersOptions)[]) {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const setting = options[key] ?? DEFAULTS[key];
    if (typeof setting === "function")
      computed.push((request) =>
        toHeaders(
          name,
          handled(() => setting(request)),
        ),
      );
    else fixed.push(...toHeaders(name, setting));
  }

  return connectionMiddleware((app, scope, receive, send) => {
    const wanted = computed.length > 0 ? fixed.concat(...computed.map((get) => get(new HTTPConnection(scope)))) : fixed;
    const sendWithHeaders = onResponseStart(send, (headers) => {
      for (const header of wanted) {
        const applies = header[0] !== "strict-transport-security" || isSecure(scope);
        if (applies && !headers.has(header[0])) headers.raw.push(header);
      }
    });
    return app(scope, receive, sendWithHeaders);
  });
}
