import { encodedPath } from "@starlace/datastructures";
import { connectionMiddleware, observeResponse } from "@starlace/dispatch";
import { HTTPConnection } from "@starlace/requests";
import { andThen, attempt, checkOptions, Exchange, type Middleware } from "@starlace/types";
import { checkFunction } from "../check-options.ts";

/** What is logged of one request. */
export interface AccessLogEntry {
  method: string;
  /** Percent-encoded, and without the query, which may hold a secret. */
  path: string;
  /** The template of the route that matched, such as `/tasks/{id:int}`. */
  route?: string;
  /** 101 for an accepted WebSocket, and 499 when the client left before any response. */
  status: number;
  /** Milliseconds until the response had been sent. */
  duration: number;
  client?: string;
  requestId?: string;
  /** Set when the response was cut short, by an error or by the client. */
  aborted?: true;
  [field: string]: unknown;
}

export interface AccessLogOptions {
  /** pino, or anything with its `info`. Default: `console`, which gets one line of text. */
  logger?: { info(entry: AccessLogEntry, message: string): void };
  /** More fields for the entry, read after the response. */
  fields?: (request: HTTPConnection) => Record<string, unknown>;
  /** Leaves a request out of the log, such as a health check. */
  skip?: (request: HTTPConnection, entry: AccessLogEntry) => boolean;
}

/** Quotes whatever could pass for another field or another line. */
function toText(value: unknown): string {
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  return /^[!#-~]+$/.test(text) ? text : JSON.stringify(text);
}

function write(logger: NonNullable<AccessLogOptions["logger"]>, entry: AccessLogEntry): void {
  const { method, path, status, duration, ...rest } = entry;
  const message = `${method} ${path} ${status} ${duration.toFixed(1)}ms`;
  if (logger !== console) return logger.info(entry, message);
  const fields = Object.entries(rest).filter(([, value]) => value !== undefined);
  console.info([message, ...fields.map(([name, value]) => `${name}=${toText(value)}`)].join(" "));
}

/**
 * Logs each request once, as its response ends. Background tasks are not waited for.
 *
 * @example
 * ```ts
 * import { accessLog, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [accessLog()] });
 * ```
 */
export function accessLog(options: AccessLogOptions = {}): Middleware {
  const { logger = console, fields, skip } = checkOptions("accessLog", options, ["logger", "fields", "skip"]);
  if (typeof logger?.info !== "function") throw new TypeError("accessLog needs a logger with info(), such as pino.");
  checkFunction("fields", fields);
  checkFunction("skip", skip);

  return connectionMiddleware((app, scope, receive, send) => {
    const started = performance.now();
    const path = encodedPath(scope);
    let status: number | undefined;

    const log = (isWhole: boolean) => {
      const request = new HTTPConnection(scope);
      const exchange = Exchange.of(scope);
      const entry: AccessLogEntry = {
        method: request.method,
        path,
        route: exchange.scope.routeTemplate ?? scope.routeTemplate,
        status: status ?? (exchange.disconnected ? 499 : 500),
        duration: Math.round((performance.now() - started) * 1000) / 1000,
        client: scope.client?.[0],
        requestId: scope.state?.requestId as string | undefined,
      };
      if (!isWhole || (scope.type === "http" && exchange.disconnected)) entry.aborted = true;
      // The response is out, and its background tasks must still run.
      attempt(
        () =>
          andThen(skip?.(request, entry), (skipped) =>
            skipped ? undefined : andThen(fields?.(request), (more) => write(logger, { ...entry, ...more })),
          ),
        (error) => exchange.logger.error(error, "The access log failed"),
      );
    };
    const observer = { started: (sent: number) => (status = sent), ended: log };
    return observeResponse(send, observer, (watch) => app(scope, receive, watch));
  });
}
