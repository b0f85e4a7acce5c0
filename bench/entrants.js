// Everything that can be measured: its name in a table, its runtime, and how it starts. Each `start` gives the port.

const appOf = async (name, scenario) => (await import(`./apps/${name}.js`)).create(scenario);
const itself = (name) => async (scenario) => (await import(`./apps/${name}.js`)).start(scenario);

const onNode = (options) => async (scenario) => {
  const { serve } = await import("starlace/server");
  return (await serve(await appOf("starlace", scenario), { port: 0, ...(await options?.()) })).port;
};

const starlaceHandler = async (scenario) =>
  (await import("starlace/fetch")).toFetchHandler(await appOf("starlace", scenario));
const honoHandler = async (scenario) => (await appOf("hono", scenario)).fetch;

const ADDRESS = { hostname: "127.0.0.1", port: 0 };
const onBun = (handler) => async (scenario) => Bun.serve({ ...ADDRESS, fetch: await handler(scenario) }).port;
const onDeno = (handler) => async (scenario) =>
  Deno.serve({ ...ADDRESS, onListen() {} }, await handler(scenario)).addr.port;

const llhttp = async () => ({ engine: (await import("@starlace/llhttp")).llhttp });

export const ENTRANTS = {
  starlace: { title: "Starlace", start: onNode() },
  llhttp: { title: "Starlace with llhttp", start: onNode(llhttp) },
  unbatched: { title: "Starlace, `batchRequests: false`", start: onNode(() => ({ batchRequests: false })) },
  baseline: { title: "The baseline", start: onNode() },
  node: { title: "Bare Node", start: itself("node") },
  canned: { title: "Fixed bytes on `node:net`", start: itself("canned") },
  fastify: { title: "Fastify", start: itself("fastify") },
  hono: { title: "Hono", start: itself("hono") },
  express: { title: "Express", start: itself("express") },
  "starlace-bun": { title: "Starlace on Bun", runtime: "bun", start: onBun(starlaceHandler) },
  "hono-bun": { title: "Hono on Bun", runtime: "bun", start: onBun(honoHandler) },
  "elysia-bun": { title: "Elysia on Bun", runtime: "bun", start: itself("elysia") },
  "starlace-deno": { title: "Starlace on Deno", runtime: "deno", start: onDeno(starlaceHandler) },
  "hono-deno": { title: "Hono on Deno", runtime: "deno", start: onDeno(honoHandler) },
};
