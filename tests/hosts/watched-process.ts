// A server under a monitoring agent, which has to be set up before anything loads node:http. It sends its URL over IPC.

const { AGENT, COLLECTOR, ENGINE } = process.env;
let flush: () => Promise<unknown>;
let capture: (error: unknown) => void;
let activeSpan: () => string | undefined;

if (AGENT === "sentry") {
  const Sentry = await import("@sentry/node");
  Sentry.init({ dsn: `${COLLECTOR.replace("//", "//key@")}/1`, tracesSampleRate: 1, sendDefaultPii: true });
  flush = () => Sentry.flush();
  capture = (error) => void Sentry.captureException(error);
  activeSpan = () => Sentry.getActiveSpan()?.spanContext().spanId;
} else {
  const { trace } = await import("@opentelemetry/api");
  const { HttpInstrumentation } = await import("@opentelemetry/instrumentation-http");
  const { NodeTracerProvider, SimpleSpanProcessor } = await import("@opentelemetry/sdk-trace-node");
  const exporter = {
    export(spans, done) {
      const body = JSON.stringify(spans.map((span) => ({ id: span.spanContext().spanId, ...span.attributes })));
      fetch(COLLECTOR, { method: "POST", body }).then(() => done({ code: 0 }));
    },
    shutdown: async () => {},
  };
  const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  provider.register();
  new HttpInstrumentation().setTracerProvider(provider);
  flush = () => provider.forceFlush();
  capture = () => {};
  activeSpan = () => trace.getActiveSpan()?.spanContext().spanId;
}

const { JSONResponse, Route, Starlace } = await import("starlace");
const { serve } = await import("starlace/server");
const engine = ENGINE === "llhttp" ? (await import("@starlace/llhttp")).llhttp : undefined;

async function endpoint(request) {
  const body = await request.text();
  if (request.pathParams.name.startsWith("broken")) throw new Error(`${request.pathParams.name} failed`);
  return new JSONResponse({ body, span: activeSpan() ?? null });
}

const app = new Starlace({ routes: [new Route("/{name}", endpoint, { methods: ["GET", "POST"] })], onError: capture });
const server = await serve(app, { port: 0, engine, logger: { error() {} } });
process.on("message", () =>
  server
    .close()
    .then(flush)
    .then(() => process.exit()),
);
process.on("disconnect", () => process.exit(2));
process.send(server.url);
