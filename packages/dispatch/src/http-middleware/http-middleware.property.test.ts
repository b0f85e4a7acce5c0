import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { HTTPException, httpMiddleware, PlainTextResponse, Starlace, StreamingResponse } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";

const fail = (message) => Promise.reject(new Error(message));
const plain = (app) => (scope, receive, send) => app(scope, receive, send);

async function* cut(name) {
  yield name;
  await fail(name);
}

/** Each is given `callNext`, its own name, and a background task that notes that name. */
const FUNCTIONS = {
  passes: (next) => next(),
  waits: (next) => next().then((response) => nextTurn(response)),
  marks: async (next, name) => {
    const response = await next();
    response.headers.append("x-saw", `${name} ${response.status} ${response.error?.message}`);
    return response;
  },
  addsTask: async (next, _name, background) => Object.assign(await next(), { background }),
  empties: async (next) => Object.assign(await next(), { status: 304 }),
  answers: (_next, name, background) => new PlainTextResponse(name, { background }),
  replaces: (next, name, background) => next().then(() => new PlainTextResponse(name, { background })),
  reads: async (next, name) => new PlainTextResponse(name + (await (await (await next()).toStandard()).text())),
  refuses: (next) => next().then(() => Promise.reject(new HTTPException(403))),
  failsFirst: (_next, name) => fail(name),
  failsLast: (next, name) => next().then(() => fail(name)),
};

const ENDPOINTS = {
  answers: (background) => new PlainTextResponse("end", { background }),
  streams: (background) => new StreamingResponse(["a", "b"], { background }),
  isCut: () => new StreamingResponse(cut("end")),
  fails: () => fail("end"),
  failsLater: () => new PlainTextResponse("end", { background: () => fail("task") }),
};

async function observe(functions, endpoint, between) {
  const [tasks, logged] = [[], []];
  const middleware = functions.flatMap((kind, index) => [
    httpMiddleware((_request, next) => FUNCTIONS[kind](next, `m${index}`, () => tasks.push(index))),
    ...between,
  ]);
  const app = new Starlace({ middleware }).get("/", () => ENDPOINTS[endpoint](() => tasks.push("end")));
  const messagesOf = (error) => error.errors?.map(messagesOf) ?? error.message;
  const logger = { error: (error) => logged.push(messagesOf(error)) };
  const client = new TestClient(app, { raiseServerExceptions: false, logger });
  const response = await client.get("/");
  const body = await response.text().catch(() => "cut");
  await client.close();
  return { status: response.status, headers: [...response.headers], body, tasks, logged };
}

test("neighbouring functions behave as they do with another kind of middleware between them", async () => {
  const functions = fc.array(fc.constantFrom(...Object.keys(FUNCTIONS)), { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(functions, fc.constantFrom(...Object.keys(ENDPOINTS)), async (kinds, endpoint) => {
      expect(await observe(kinds, endpoint, [])).toEqual(await observe(kinds, endpoint, [plain]));
    }),
  );
});
