import {
  HTTPEndpoint,
  HTTPException,
  JSONResponse,
  Mount,
  problemDetails,
  Request,
  Response,
  Route,
  Starlace,
  StreamingResponse,
} from "starlace";
import { endpoint, reply } from "starlace/api";
import { authentication, bearerAuth, requires } from "starlace/auth";
import { TestClient } from "starlace/testclient";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";

const User = z.object({ id: z.int(), name: z.string() });
const Problem = z.object({ detail: z.string() });
const row = { id: 1, name: "Ada", passwordHash: "secret" };

function clientFor(served) {
  const logger = { error: vi.fn(), warn: vi.fn(), info: vi.fn() };
  const route = new Route("/users/{id:int}", served, { methods: ["GET", "POST"], name: "user" });
  const app = new Starlace({ routes: [new Mount("/api", [route])] });
  return { client: new TestClient(app, { raiseServerExceptions: false, logger }), logger };
}

const call = (options, handler) => clientFor(endpoint(options, handler)).client.get("/api/users/1");

async function failureOf(options, handler) {
  const { client, logger } = clientFor(endpoint(options, handler));
  const response = await client.get("/api/users/1");
  expect([response.status, await response.text()]).toEqual([500, "Internal Server Error"]);
  await client.close();
  expect(logger.error).toHaveBeenCalledOnce();
  return logger.error.mock.calls[0].find((each) => each instanceof Error).message;
}

describe("what is sent", () => {
  test.each([
    ["zod", z.object({ team: z.object({ members: z.array(User) }) })],
    ["valibot", v.object({ team: v.object({ members: v.array(v.object({ id: v.number(), name: v.string() })) }) })],
  ])("undeclared fields never leave, at any depth, with %s", async (_, schema) => {
    const value = { team: { members: [row], budget: 5 }, internal: true };
    const expected = { team: { members: [{ id: 1, name: "Ada" }] } };
    expect(await (await call({ responses: { 200: schema } }, () => value)).json()).toEqual(expected);
    expect(await (await call({ responses: { 409: { schema } } }, () => reply(409, value))).json()).toEqual(expected);
  });

  test("it is the schema's output, with defaults, transforms and dates as JSON has them", async () => {
    const schema = z.object({ at: z.date(), n: z.int().default(2), name: z.string().transform(async (s) => `${s}!`) });
    const response = await call({ responses: { 200: schema } }, async () => ({ at: new Date(0), name: "a" }));
    expect(await response.json()).toEqual({ at: "1970-01-01T00:00:00.000Z", n: 2, name: "a!" });
  });

  test("a model's own toJSON does not get round the schema", async () => {
    const response = await call({ responses: { 200: User } }, () => ({ ...row, toJSON: () => row }));
    expect(await response.json()).toEqual({ id: 1, name: "Ada" });
  });

  test("a plain value takes the lowest declared 2xx, or 200", async () => {
    expect((await call({ responses: { 404: Problem, 202: User, 201: User } }, () => row)).status).toBe(201);
    expect((await call({ responses: { 404: Problem } }, () => row)).status).toBe(200);
  });

  test.each([[null], [0], [false], [""], [[]], [{ "~reply": { status: 500 } }]])(
    "%j goes out as JSON",
    async (value) => {
      const response = await call({}, () => value);
      expect([response.status, response.headers.get("content-type")]).toEqual([200, "application/json"]);
      expect(await response.json()).toEqual(value);
    },
  );

  test("a range and default have their say where no status does", async () => {
    const responses = { 404: z.object({ id: z.int() }), "4XX": z.object({ name: z.string() }), default: User };
    const bodies = [404, 409, 503].map(async (status) => (await call({ responses }, () => reply(status, row))).json());
    expect(await Promise.all(bodies)).toEqual([{ id: 1 }, { name: "Ada" }, { id: 1, name: "Ada" }]);
    expect(await (await call({ responses }, () => row)).json()).toEqual({ id: 1, name: "Ada" });
  });

  test("a status without a schema has no content", async () => {
    const responses = { 204: "Deleted", 404: "No such user" };
    for (const [answer, status] of [
      [undefined, 204],
      [row, 204],
      [reply(204), 204],
      [reply(404), 404],
    ]) {
      const response = await call({ responses }, () => answer);
      expect([response.status, response.headers.get("content-type"), await response.text()]).toEqual([
        status,
        null,
        "",
      ]);
    }
  });

  test("inside problemDetails, an error without a schema is a problem", async () => {
    const busy = endpoint({ responses: { 429: "Try later" } }, () =>
      reply(429, undefined, { headers: { "retry-after": "5" } }),
    );
    const routes = [
      new Route("/busy", busy),
      new Route(
        "/done",
        endpoint({ responses: { 202: "Queued" } }, () => {}),
      ),
    ];
    const client = new TestClient(new Starlace({ routes, middleware: [problemDetails()] }));
    const response = await client.get("/busy");
    expect([response.status, response.headers.get("content-type"), response.headers.get("retry-after")]).toEqual([
      429,
      "application/problem+json",
      "5",
    ]);
    expect(await response.json()).toEqual({
      type: "about:blank",
      title: "Too Many Requests",
      status: 429,
      detail: "Try later",
    });
    expect(await (await client.get("/done")).text()).toBe("");
  });

  test("a reply has headers, cookies and a background task, and can be sent twice", async () => {
    const background = vi.fn();
    const answer = reply(201, row, { headers: { location: "/1" }, background })
      .setCookie("a", "1")
      .deleteCookie("b");
    const { client } = clientFor(endpoint({ responses: { 201: User } }, () => answer));
    await client.get("/api/users/1");
    const { headers } = await client.get("/api/users/1");
    await client.close();
    expect([headers.get("location"), headers.get("content-type")]).toEqual(["/1", "application/json"]);
    expect(headers.getSetCookie()).toEqual([expect.stringMatching(/^a=1/), expect.stringMatching(/^b=; Max-Age=0/)]);
    expect(background).toHaveBeenCalledTimes(2);
  });

  test("a declared media type is used", async () => {
    const csv = await call({ responses: { 200: { mediaType: "text/csv" } } }, () => "a,b");
    expect([csv.headers.get("content-type"), await csv.text()]).toEqual(["text/csv; charset=utf-8", "a,b"]);
    const hal = await call({ responses: { 200: { schema: User, mediaType: "application/hal+json" } } }, () => row);
    expect([hal.headers.get("content-type"), await hal.json()]).toEqual([
      "application/hal+json",
      { id: 1, name: "Ada" },
    ]);
  });

  test("JSON that is already written is not encoded again", async () => {
    const response = await call({ responses: { 200: { mediaType: "application/geo+json" } } }, () => '{"a":1}');
    expect(await response.json()).toEqual({ a: 1 });
  });

  test("a Response goes out as it is", async () => {
    for (const response of [new Response("x"), new StreamingResponse(["x"]), new globalThis.Response("x")]) {
      expect(await (await call({ responses: { 201: User } }, () => response)).text()).toBe("x");
    }
  });
});

describe("a misfit is a 500, and the log names the route and the cause", () => {
  test("a wrong field", async () => {
    expect(await failureOf({ responses: { 200: z.array(User) } }, () => [row, { id: "2", name: "Bo" }])).toMatch(
      /^The endpoint of GET \/api\/users\/\{id:int\} \(user\) gave a 200 response that does not fit its schema\. 1\.id: /,
    );
  });

  test.each([
    [{ 200: User }, undefined, /does not fit its schema/],
    [{ 200: User }, reply(418, row), /replied with 418, which it does not declare/],
    [{ 201: User }, reply(200, row), /replied with 200, which it does not declare/],
    [{ 200: z.bigint() }, 1n, /\(user\) gave a 200 response that cannot be sent/],
    [{}, new ReadableStream(), /return a Response or a StreamingResponse/],
    [{}, new Uint8Array(1), /return a Response or a StreamingResponse/],
    [{}, (function* () {})(), /return a Response or a StreamingResponse/],
    [{}, new HTTPException(404), /returned an error\. Throw it instead/],
    [{ 200: Problem }, new HTTPException(404), /returned an error\. Throw it instead/],
    [{}, reply(200, new JSONResponse(row)), /gave reply a Response/],
  ])("case %#", async (responses, answer, message) => {
    expect(await failureOf({ responses }, () => answer)).toMatch(message);
  });
});

test("the locations are checked as validate checks them", async () => {
  const echo = endpoint({ query: z.object({ n: z.int() }), json: User }, (_request, args) => args);
  const { client } = clientFor(echo);
  expect(await (await client.post("/api/users/1?n=2", { json: row })).json()).toEqual({
    query: { n: 2 },
    json: { id: 1, name: "Ada" },
  });
  const refused = await client.post("/api/users/1?n=x", { json: {} });
  expect([refused.status, Object.keys((await refused.json()).messages)]).toEqual([422, ["query", "json"]]);
});

test("with synchronous parts, the answer is no promise", () => {
  const read = endpoint({ query: z.object({ id: z.int() }), responses: { 200: User } }, () => row);
  expect(read(Request.from({ url: "/?id=1" }))).toBeInstanceOf(JSONResponse);
});

test("it nests with requires either way, serves as a class field and keeps the handler's name", async () => {
  class Users extends HTTPEndpoint {
    row = row;
    get = requires(
      "authenticated",
      endpoint({ responses: { 200: User } }, () => this.row),
    );
    post = endpoint(
      { responses: { 201: User } },
      requires("authenticated", function () {
        return this.row;
      }),
    );
  }
  const middleware = [authentication({ backend: bearerAuth({ verify: () => row }) })];
  const client = new TestClient(new Starlace({ routes: [new Route("/", Users)], middleware }));
  const auth = { bearer: "token" };
  const responses = [client.get("/"), client.post("/"), client.get("/", { auth }), client.post("/", { auth })];
  expect((await Promise.all(responses)).map(({ status }) => status)).toEqual([403, 403, 200, 201]);
  expect(
    new Route(
      "/",
      endpoint({}, function list() {}),
    ).name,
  ).toBe("list");
});

test.each([
  [() => endpoint(() => 1), /Write endpoint\(\{ … \}, handler\)/],
  [() => endpoint(User, () => 1), /endpoint\(\{ json: schema \}/],
  [() => endpoint({ body: User }, () => 1), /no option "body"\. Write json or form/],
  [() => endpoint({ response: User }, () => 1), /Write responses/],
  [() => endpoint({ responses: User }, () => 1), /\{ responses: \{ 200: schema \} \}/],
  [() => endpoint({ responses: { ok: User } }, () => 1), /Responses go by status/],
  [() => endpoint({ methods: ["POST"] }, () => 1), /no option "methods"/],
  [() => endpoint({ json: { id: z.int() } }, () => 1), /needs one Standard Schema/],
  [() => endpoint({}, class Users extends HTTPEndpoint {}), /In Users, write post = endpoint/],
  [() => reply({ id: 1 }, 201), /Write reply\(404, value\)/],
  [() => reply(200, {}, { location: "/" }), /reply has no option "location"/],
])("mistake %# throws with the fix", (mistake, message) => {
  expect(mistake).toThrow(message);
});
