import { createRequire } from "node:module";
import { metrics, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { HttpInstrumentation } from "@opentelemetry/instrumentation-http";
import { MeterProvider, MetricReader } from "@opentelemetry/sdk-metrics";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import {
  HTTPException,
  httpMiddleware,
  Mount,
  PlainTextResponse,
  Route,
  Starlace,
  StreamingResponse,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { hosts } from "../../../tests/hosts/hosts.ts";
import { tracing } from "./index.ts";

const [TRACE_ID, CALLER_ID] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"];
const headers = { traceparent: `00-${TRACE_ID}-${CALLER_ID}-01`, "user-agent": "test" };
const exporter = new InMemorySpanExporter();
const child = (name) => trace.getTracer("test").startSpan(name).end();
const spanNamed = (name) => exporter.getFinishedSpans().find((span) => span.name === name);
const serverSpans = () => exporter.getFinishedSpans().filter(({ kind }) => kind === SpanKind.SERVER);

async function* brokenStream() {
  yield "a";
  throw new RangeError("stream");
}

// Made before the SDK starts, as an app that is imported first is.
const app = new Starlace({
  middleware: [
    tracing({ skip: (request) => request.url.path === "/health" }),
    httpMiddleware((_request, callNext) => callNext()),
  ],
  routes: [
    new Mount("/api", [
      new Route("/tasks/{id:int}", async () => {
        await Promise.resolve();
        child("endpoint");
        return new PlainTextResponse("ok", { background: () => child("background") });
      }),
      new Route("/gone", () => Promise.reject(new HTTPException(404))),
    ]),
    new Mount(
      "/inner",
      new Starlace({ middleware: [tracing()] }).get("/", () => new PlainTextResponse("ok")),
    ),
    new Route("/crash", () => Promise.reject(new TypeError("crash"))),
    new Route("/stream", () => new StreamingResponse(brokenStream())),
    new Route("/calls", () => client.get("/inner/")),
    new WebSocketRoute("/chat", (socket) => socket.accept().then(() => socket.close())),
  ],
});
const client = new TestClient(app, { raiseServerExceptions: false, logger: { error() {} } });

class Reader extends MetricReader {
  async onShutdown() {}
  async onForceFlush() {}
}

new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
let reader: Reader;
beforeEach(() => {
  exporter.reset();
  reader = new Reader();
  metrics.disable();
  metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));
});

async function durations() {
  const { scopeMetrics } = (await reader.collect()).resourceMetrics;
  return scopeMetrics
    .flatMap((each) => each.metrics)
    .filter(({ descriptor }) => descriptor.name === "http.server.request.duration");
}

describe.each(hosts)("on %s", (_name, start) => {
  test("the span has the route's name, joins the caller's trace, and is the parent of the app's spans", async () => {
    const host = await start(app);
    await (await host.fetch("/api/tasks/7?page=2&token=secret", { headers })).text();
    await host.close();
    const [span, ...others] = serverSpans();
    expect([span.name, span.spanContext().traceId, span.parentSpanContext.spanId, others]).toEqual([
      "GET /api/tasks/{id:int}",
      TRACE_ID,
      CALLER_ID,
      [],
    ]);
    expect(span.attributes).toMatchObject({
      "http.request.method": "GET",
      "http.route": "/api/tasks/{id:int}",
      "http.response.status_code": 200,
      "url.path": "/api/tasks/7",
      "url.query": "page=2&token=REDACTED",
      "url.scheme": expect.stringMatching(/^https?$/),
      "server.address": expect.any(String),
      "user_agent.original": "test",
    });
    for (const name of ["endpoint", "background"])
      expect(spanNamed(name).parentSpanContext.spanId).toBe(span.spanContext().spanId);
  });
});

test("the histogram is in seconds, with no attribute that a client can vary", async () => {
  for (const path of ["/api/tasks/1", "/api/tasks/2"]) await client.get(path);
  const [{ descriptor, dataPoints }] = await durations();
  expect([descriptor.unit, dataPoints.length, dataPoints[0].value.count]).toEqual(["s", 1, 2]);
  expect(dataPoints[0].value.buckets.boundaries[0]).toBe(0.005);
  expect(dataPoints[0].attributes).toEqual({
    "http.request.method": "GET",
    "http.response.status_code": 200,
    "http.route": "/api/tasks/{id:int}",
    "network.protocol.version": "1.1",
    "url.scheme": "http",
  });
});

test("unmatched paths share one name, as do unknown methods, and a 4xx is no error", async () => {
  for (const path of ["/a", "/b/c", "/api/missing", "/api/gone", "/health"]) await client.get(path);
  await client.request("PURGE", "/a");
  expect(serverSpans().map(({ name }) => name)).toEqual(["GET", "GET", "GET", "GET /api/gone", "HTTP"]);
  expect(serverSpans().map(({ status }) => status.code)).not.toContain(SpanStatusCode.ERROR);
  expect(spanNamed("HTTP").attributes).toMatchObject({
    "http.request.method": "_OTHER",
    "http.request.method_original": "PURGE",
  });
});

test.each([
  ["/crash", "TypeError", 500],
  ["/stream", "RangeError", 200],
])("the error in %s is recorded once", async (path, type, status) => {
  await client
    .get(path)
    .then((response) => response.text())
    .catch(() => {});
  await vi.waitFor(() => expect(serverSpans()).toHaveLength(1));
  const [span] = serverSpans();
  expect([span.status.code, span.events.map(({ name }) => name)]).toEqual([SpanStatusCode.ERROR, ["exception"]]);
  expect(span.attributes).toMatchObject({ "error.type": type, "http.response.status_code": status });
});

test("a mounted application's tracing adds no second span, but a request in process has its own", async () => {
  await client.get("/calls");
  expect(serverSpans().map(({ name }) => name)).toEqual(["GET /inner/", "GET /calls"]);
});

test("a WebSocket's span is its handshake", async () => {
  await client.websocketConnect("/chat");
  await vi.waitFor(() => expect(spanNamed("GET /chat").attributes["http.response.status_code"]).toBe(101));
});

test("under the HTTP instrumentation, its span gets the name and nothing is counted twice", async () => {
  vi.stubEnv("OTEL_SEMCONV_STABILITY_OPT_IN", "http");
  const instrumentation = new HttpInstrumentation({ disableOutgoingRequestInstrumentation: true });
  onTestFinished(() => instrumentation.disable());
  // The instrumentation hooks the module when it is next required.
  createRequire(import.meta.url)("http");
  const host = await hosts[0][1](app);
  await (await host.fetch("/api/tasks/7", { headers })).text();
  await host.close();
  await vi.waitFor(() => expect(serverSpans()).toHaveLength(1));
  const [span] = serverSpans();
  expect([span.name, span.instrumentationScope.name]).toEqual([
    "GET /api/tasks/{id:int}",
    "@opentelemetry/instrumentation-http",
  ]);
  expect(spanNamed("endpoint").parentSpanContext.spanId).toBe(span.spanContext().spanId);
  const points = (await durations()).flatMap(({ dataPoints }) => dataPoints);
  expect(points.map(({ attributes }) => attributes["http.route"])).toEqual(["/api/tasks/{id:int}"]);
});
