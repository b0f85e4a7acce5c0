import { gunzipSync } from "node:zlib";
import { compression, cors, httpsRedirect, trustedHost } from "starlace";
import { expect, test } from "vitest";
import { call } from "./bare-host.ts";
import { expected, loadVectors, outcome } from "./vectors.ts";

const gzip = ({ compresslevel, ...options }) =>
  compression({ compressLevel: compresslevel, ...options, encodings: ["gzip"] });

const KINDS = {
  cors: { create: cors, compared: /^(access-control-.*|vary)$/ },
  trustedHost: { create: trustedHost, compared: /^location$/ },
  httpsRedirect: { create: httpsRedirect, compared: /^location$/ },
  gzip: { create: gzip, compared: /^(content-encoding|vary)$/ },
};

async function run({ middleware: kind, request, response = {} }, middleware) {
  const { status = 200, headers = {}, chunks = [2] } = response;
  let reached = false;
  const app = async (scope, _receive, send) => {
    reached = true;
    if (scope.type === "websocket") return send({ type: "websocket.accept" });
    await send({ type: "http.response.start", status, headers: Object.entries(headers) });
    for (const [index, size] of chunks.entries()) {
      await send({ type: "http.response.body", body: Buffer.alloc(size, "a"), moreBody: index < chunks.length - 1 });
    }
  };
  const answer = await call(middleware(app), request);
  const names = answer.headers.keys().filter((name) => KINDS[kind].compared.test(name));
  const result = {
    status: answer.status,
    reached,
    headers: Object.fromEntries(names.map((name) => [name, answer.headers.getAll(name).join(", ")])),
  };
  if (kind !== "gzip") return result;

  const compressed = answer.headers.get("content-encoding") === "gzip" && !headers["content-encoding"];
  const original = chunks.map((size) => "a".repeat(size)).join("");
  expect(`${compressed ? gunzipSync(answer.body) : answer.body}`).toBe(original);
  expect(Number(answer.headers.get("content-length") ?? answer.body.length)).toBe(answer.body.length);
  return { ...result, compressed };
}

function withSets(result) {
  if (!result.headers) return result;
  const toSet = ([name, value]) => [name, new Set(value.split(",").map((item) => item.trim()))];
  return { ...result, headers: Object.fromEntries(Object.entries(result.headers).map(toSet)) };
}

test.for(loadVectors("middleware").cases.map((vector) => [vector.id, vector]))("%s", async ([, vector]) => {
  const middleware = await outcome(
    () => KINDS[vector.middleware].create(vector.options),
    (error) => error instanceof TypeError && "invalid-options",
  );
  const result = middleware.error ? middleware : await run(vector, middleware);
  const comparable = vector.middleware === "cors" ? withSets : (same) => same;
  expect(comparable(result)).toEqual(comparable(expected(vector)));
});
