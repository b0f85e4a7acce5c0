import { Headers, MutableHeaders } from "@starlace/datastructures";
import { type Answer, boundary, catchErrors, type ErrorFormat, textAnswer } from "@starlace/dispatch";
import {
  checkInteger,
  checkOptions,
  Exchange,
  type Header,
  type Middleware,
  type Send,
  warnOnce,
} from "@starlace/types";
import { checkFlags, checkList, checkOrigin } from "../check-options.ts";

export interface CORSOptions {
  /** Origins such as `"https://app.example"`, or `"*"` for all. Default: none. */
  allowOrigins?: readonly string[];
  /** Also allows the origins that this matches in full. */
  allowOriginRegex?: string | RegExp;
  /** `"*"` stands for the standard methods. Default: `["GET"]`. */
  allowMethods?: readonly string[];
  /** Request headers beyond the safelisted ones, or `"*"` for all. */
  allowHeaders?: readonly string[];
  /** Lets requests carry cookies. It cannot go with the origin `"*"`. Default: `false`. */
  allowCredentials?: boolean;
  /** Lets a public site reach this server on a private network. Default: `false`. */
  allowPrivateNetwork?: boolean;
  /** Response headers that scripts may read. */
  exposeHeaders?: readonly string[];
  /** The seconds for which a browser may keep a preflight's answer. Default: 600. */
  maxAge?: number;
}

const OPTIONS = [
  "allowOrigins",
  "allowOriginRegex",
  "allowMethods",
  "allowHeaders",
  "allowCredentials",
  "allowPrivateNetwork",
  "exposeHeaders",
  "maxAge",
];
const ALL_METHODS = ["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"];
const SAFELISTED_HEADERS = ["Accept", "Accept-Language", "Content-Language", "Content-Type"];
const ALLOW_ORIGIN = "access-control-allow-origin";

function wholeMatch(pattern: string | RegExp): RegExp {
  const { source, flags } = new RegExp(pattern);
  return new RegExp(`^(?:${source})$`, flags.replace(/[gmy]/g, ""));
}

/** The options as ready-made headers. */
class Policy {
  /** For a request without an `Origin`. A cache may hand its response to one that has, unless it is told not to. */
  readonly withoutOrigin: readonly Header[];
  /** For an origin that is not allowed, and for all when all are. */
  readonly #common: readonly Header[];
  readonly #listed = new Map<string, readonly Header[]>();
  readonly #anyOrigin: boolean;
  readonly #pattern: RegExp | undefined;
  readonly #methods: readonly string[];
  /** Lower case; `undefined` allows all. */
  readonly #requestHeaders: ReadonlySet<string> | undefined;
  readonly #privateNetwork: boolean;
  readonly #preflight: MutableHeaders;

  constructor(options: CORSOptions) {
    const { allowOriginRegex, allowCredentials, maxAge = 600 } = options;
    const origins = checkList("allowOrigins", options.allowOrigins ?? []);
    const methods = checkList("allowMethods", options.allowMethods ?? ["GET"]);
    const requestHeaders = checkList("allowHeaders", options.allowHeaders ?? []);
    const exposed = checkList("exposeHeaders", options.exposeHeaders ?? []);
    const joined = [...methods, ...requestHeaders].find((item) => item.includes(","));
    if (joined) warnOnce(`cors takes one name to an item. Write ${JSON.stringify(joined.split(/\s*,\s*/))}.`);
    if (typeof allowOriginRegex === "function") warnOnce("cors calls no function. allowOriginRegex is a RegExp.");
    this.#anyOrigin = origins.includes("*");
    if (this.#anyOrigin && allowCredentials) {
      throw new TypeError(
        'allowOrigins "*" with allowCredentials would let every site act as your users. List the origins instead.',
      );
    }
    this.#pattern = allowOriginRegex ? wholeMatch(allowOriginRegex) : undefined;
    this.#methods = methods.includes("*") ? ALL_METHODS : methods.map((method) => method.toUpperCase());
    this.#privateNetwork = options.allowPrivateNetwork === true;
    if (allowCredentials && (origins.includes("null") || this.#pattern?.test("null"))) {
      warnOnce(
        'cors allows the origin "null" with credentials. Any site can send it from a sandboxed frame, and so act as your users. Remove it.',
      );
    }

    const common = new MutableHeaders(this.#anyOrigin ? { [ALLOW_ORIGIN]: "*" } : { vary: "Origin" });
    if (allowCredentials) common.set("access-control-allow-credentials", "true");
    this.#preflight = common.mutableCopy();
    this.#preflight.set("access-control-allow-methods", this.#methods.join(", "));
    this.#preflight.set("access-control-max-age", checkInteger("maxAge", maxAge, -1));
    if (!requestHeaders.includes("*")) {
      const names = [...new Set([...SAFELISTED_HEADERS, ...requestHeaders])].sort();
      this.#preflight.set("access-control-allow-headers", names.join(", "));
      this.#requestHeaders = new Set(names.map((name) => name.toLowerCase()));
    }
    if (exposed.length > 0) common.set("access-control-expose-headers", exposed.join(", "));
    this.#common = common.raw;
    this.withoutOrigin = this.#anyOrigin ? this.#common : [["vary", "Origin"]];

    for (const origin of origins) {
      if (origin !== "*" && origin !== "null") checkOrigin("allowOrigins", origin);
      this.#listed.set(origin, this.#granting(origin));
    }
  }

  #granting(origin: string): readonly Header[] {
    return [...this.#common, [ALLOW_ORIGIN, origin]];
  }

  headersFor(origin: string): readonly Header[] {
    if (this.#anyOrigin) return this.#common;
    return this.#listed.get(origin) ?? (this.#pattern?.test(origin) ? this.#granting(origin) : this.#common);
  }

  /** The answer to an `OPTIONS` request, if it is a preflight. */
  preflight(origin: string, request: Headers, format: ErrorFormat | undefined): Answer | undefined {
    const method = request.get("access-control-request-method");
    if (method === null) return undefined;
    const headers = this.#preflight.mutableCopy();
    const refused: string[] = [];

    if (!this.#anyOrigin) {
      if (this.#listed.has(origin) || this.#pattern?.test(origin)) headers.set(ALLOW_ORIGIN, origin);
      else refused.push("origin");
    }
    if (!this.#methods.includes(method)) refused.push("method");
    const wanted = request.getAll("access-control-request-headers").join(", ");
    const names = wanted.toLowerCase().match(/[^\s,]+/g);
    if (names) {
      const allowed = this.#requestHeaders;
      if (!allowed) headers.set("access-control-allow-headers", wanted);
      else if (!names.every((name) => allowed.has(name))) refused.push("headers");
    }
    if (request.has("access-control-request-private-network")) {
      if (this.#privateNetwork) headers.set("access-control-allow-private-network", "true");
      else refused.push("private-network");
    }
    if (refused.length === 0) return textAnswer(200, "OK", headers);
    const detail = `Disallowed CORS ${refused.join(", ")}`;
    return format?.({ status: 400, detail, headers }) ?? textAnswer(400, detail, headers);
  }
}

/** A header that the response lacks so far is added as it is, with nothing to parse or check. */
function merge(present: readonly Header[], added: readonly Header[]): Header[] {
  const headers = MutableHeaders.view(present.slice());
  for (const header of added) {
    const name = header[0];
    if (!present.some((other) => other[0] === name)) headers.raw.push(header);
    else if (name === "vary") headers.addVaryHeader(header[1]);
    else headers.set(name, header[1]);
  }
  return headers.raw;
}

function adding(added: readonly Header[], send: Send): Send {
  if (added.length === 0) return send;
  return (message) =>
    send(
      message.type === "http.response.start" ? { ...message, headers: merge(message.headers ?? [], added) } : message,
    );
}

/**
 * Answers preflights, and tells browsers which other origins may read the responses.
 *
 * @example
 * ```ts
 * import { cors, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [cors({ allowOrigins: ["https://app.example"], allowMethods: ["*"] })] });
 * ```
 */
export function cors(options: CORSOptions = {}): Middleware {
  const policy = new Policy(checkOptions("cors", options, OPTIONS));
  checkFlags(options, ["allowCredentials", "allowPrivateNetwork"]);
  return (inner) => {
    const app = catchErrors(inner);
    // It throws nothing of its own, which spares each request a second error guard.
    return boundary(app, (scope, receive, send) => {
      if (scope.type !== "http") return app(scope, receive, send);
      const origin = scope.headers.find((header) => header[0] === "origin")?.[1];
      if (origin === undefined) return app(scope, receive, adding(policy.withoutOrigin, send));
      const answer =
        scope.method === "OPTIONS" &&
        policy.preflight(
          origin,
          Headers.view(scope.headers),
          Exchange.of(scope).errorFormat as ErrorFormat | undefined,
        );
      if (answer) return answer.handle(scope, receive, send);
      return app(scope, receive, adding(policy.headersFor(origin), send));
    });
  };
}
