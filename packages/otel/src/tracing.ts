import {
  type Attributes,
  type Context,
  context,
  createContextKey,
  type MeterProvider,
  propagation,
  type Span,
  SpanKind,
  SpanStatusCode,
  type TextMapGetter,
  type TracerProvider,
  trace,
} from "@opentelemetry/api";
import { Headers } from "@starlace/datastructures";
import { connectionMiddleware, observeResponse, type ResponseObserver } from "@starlace/dispatch";
import { HTTPConnection } from "@starlace/requests";
import {
  type Awaitable,
  andThen,
  type ConnectionScope,
  checkOptions,
  Exchange,
  kindOf,
  type Middleware,
} from "@starlace/types";
import { commonAttributes, requestAttributes, routeOf, spanName } from "./attributes.ts";
import { durationRecorder, INSTRUMENTATION } from "./duration.ts";

export interface TracingOptions {
  /** Leaves a request alone, such as a health check. */
  skip?: (request: HTTPConnection) => Awaitable<boolean>;
  /** Default: the global one. */
  tracerProvider?: TracerProvider;
  /** Default: the global one. */
  meterProvider?: MeterProvider;
}

/** Where the HTTP instrumentation keeps its span, and looks for the route to put on its own histogram. */
const RPC_METADATA = /* @__PURE__ */ createContextKey("OpenTelemetry SDK Context Key RPC_METADATA");
/** The exchange that the context's server span belongs to. */
const OWNER = /* @__PURE__ */ createContextKey("starlace.exchange");

interface Instrumented {
  readonly span: Span;
  route?: string;
}

const GETTER: TextMapGetter<Headers> = {
  keys: (headers) => headers.raw.map(([name]) => name),
  get: (headers, name) => headers.getAll(name).join() || undefined,
};

/** The server span that an instrumentation has made for this request, if one has. */
function instrumented(active: Context): Instrumented | undefined {
  // An app that calls another in process has a server span around it that is not the inner request's.
  if (active.getValue(OWNER)) return undefined;
  const metadata = active.getValue(RPC_METADATA) as Instrumented | undefined;
  if (metadata?.span) return metadata;
  const span = trace.getSpan(active) as (Span & { kind?: SpanKind }) | undefined;
  return span?.kind === SpanKind.SERVER && span.isRecording() ? { span } : undefined;
}

function name(span: Span, scope: ConnectionScope, status: number | undefined): string | undefined {
  const route = routeOf(scope, status);
  if (route) span.updateName(spanName(scope, route)).setAttribute("http.route", route);
  return route;
}

/** Adds to another's span only what that cannot know: the route and the error. */
function naming(found: Instrumented, scope: ConnectionScope): ResponseObserver {
  const { span } = found;
  return {
    started(status, error) {
      found.route = name(span, scope, status);
      if (error && status >= 500) span.recordException(error);
    },
    ended(_isWhole, error) {
      if (error instanceof Error && span.isRecording()) span.recordException(error);
    },
  };
}

function recording(span: Span, scope: ConnectionScope, record: ReturnType<typeof durationRecorder>): ResponseObserver {
  const started = performance.now();
  let status: number | undefined;
  let cause: unknown;
  return {
    started(sent, error) {
      // What is sent to a client that has left reaches nobody.
      if (!Exchange.of(scope).disconnected) status = sent;
      if (sent >= 500) cause = error;
    },
    ended(_isWhole, error = cause) {
      const attributes: Attributes = commonAttributes(scope);
      const route = name(span, scope, status);
      if (route) attributes["http.route"] = route;
      if (status) attributes["http.response.status_code"] = status;
      if (error instanceof Error) span.recordException(error);
      if (error !== undefined || (status ?? 0) >= 500) {
        const isUnexpected = error instanceof Error && !("status" in error);
        attributes["error.type"] = isUnexpected ? error.constructor.name : `${status ?? "_OTHER"}`;
        span.setStatus({ code: SpanStatusCode.ERROR });
      }
      span.setAttributes(attributes).end();
      record((performance.now() - started) / 1000, attributes);
    },
  };
}

/**
 * Reports each request to OpenTelemetry, as a server span that is named for its route and in a histogram of durations.
 * Where the HTTP instrumentation has made the span already, it gives that one the route's name.
 *
 * @example
 * ```ts
 * import { Starlace } from "starlace";
 * import { tracing } from "starlace/otel";
 *
 * const app = new Starlace({ middleware: [tracing()] });
 * ```
 */
export function tracing(options: TracingOptions = {}): Middleware {
  const { skip, tracerProvider, meterProvider } = checkOptions("tracing", options, [
    "skip",
    "tracerProvider",
    "meterProvider",
  ]);
  if (skip !== undefined && typeof skip !== "function") {
    throw new TypeError(`skip must be a function, but got ${kindOf(skip)}.`);
  }
  const record = durationRecorder(meterProvider);

  const begin = (scope: ConnectionScope, active: Context): [Context, ResponseObserver] => {
    const found = instrumented(active);
    if (found) return [active, naming(found, scope)];
    const parent = propagation.extract(active, Headers.view(scope.headers), GETTER);
    const tracer = (tracerProvider ?? trace).getTracer(INSTRUMENTATION);
    const span = tracer.startSpan(
      spanName(scope),
      { kind: SpanKind.SERVER, attributes: requestAttributes(scope) },
      parent,
    );
    return [trace.setSpan(parent, span), recording(span, scope, record)];
  };

  return connectionMiddleware((app, scope, receive, send) =>
    andThen(skip?.(new HTTPConnection(scope)), (skipped) => {
      const [active, exchange] = [context.active(), Exchange.of(scope)];
      // A mounted application may have a `tracing()` of its own.
      if (skipped || active.getValue(OWNER) === exchange) return app(scope, receive, send);
      const [inner, observer] = begin(scope, active);
      return context.with(inner.setValue(OWNER, exchange), () =>
        observeResponse(send, observer, (watch) => app(scope, receive, watch)),
      );
    }),
  );
}
