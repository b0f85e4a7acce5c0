import { Headers } from "@starlace/datastructures";
import { connectionMiddleware, onResponseStart } from "@starlace/dispatch";
import { checkOptions, handled, kindOf, type Middleware } from "@starlace/types";
import { checkFlags, checkFunction } from "../check-options.ts";

export interface RequestIdOptions {
  /** The header to read and to send. Default: `"x-request-id"`. */
  header?: string;
  /** Makes a new id. Default: a random UUID. */
  generate?: () => string;
  /** Keeps the id that a request arrives with, if that is safe to log. Default: `true`. */
  trustIncoming?: boolean;
}

const SAFE_ID = /^[\w.:=+/@-]{1,128}$/;

/**
 * Gives each request an id, as `request.state.requestId` and as a response header.
 *
 * @example
 * ```ts
 * import { requestId, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [requestId()] });
 * ```
 */
export function requestId(options: RequestIdOptions = {}): Middleware {
  checkOptions("requestId", options, ["header", "generate", "trustIncoming"]);
  const { header = "x-request-id", generate = () => crypto.randomUUID(), trustIncoming = true } = options;
  checkFlags(options, ["trustIncoming"]);
  checkFunction("generate", generate);
  // Refuses a name that cannot be sent.
  new Headers([[header, ""]]);

  const choose = (incoming: string | null): string => {
    if (trustIncoming && incoming !== null && SAFE_ID.test(incoming)) return incoming;
    const id = handled(generate);
    if (typeof id === "string" && /^[\x20-\x7e]+$/.test(id)) return id;
    throw new TypeError(`requestId's generate must return printable ASCII text, but returned ${kindOf(id)}.`);
  };

  return connectionMiddleware((app, scope, receive, send) => {
    scope.state ??= {};
    // A mounted application with its own requestId() keeps the id that the outer one gave.
    scope.state.requestId ??= choose(Headers.view(scope.headers).get(header));
    const id = `${scope.state.requestId}`;
    const sendWithId = onResponseStart(send, (headers) => headers.set(header, id));
    return app(scope, receive, sendWithId);
  });
}
