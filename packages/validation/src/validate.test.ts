import { toStandardJsonSchema } from "@valibot/to-json-schema";
import {
  HTMLResponse,
  HTTPEndpoint,
  HTTPException,
  JSONResponse,
  Request,
  Route,
  Router,
  Starlace,
  UploadFile,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { parse, ValidationException, validate } from "starlace/validation";
import * as v from "valibot";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { collectWarnings } from "../../../tests/warnings.ts";

const echo = (_request, args) => new JSONResponse(args);
const clientOf = (endpoint, options = {}) =>
  new TestClient(
    new Starlace({ routes: [new Route("/", endpoint, { methods: ["GET", "POST", "DELETE"] })], ...options }),
  );
const Task = z.object({ title: z.string().min(1, "Give it a title"), done: z.boolean().default(false) });

test("every location is checked and handed over", async () => {
  const schemas = {
    path: z.object({ org: z.int(), id: z.int() }),
    query: z.object({ page: z.int().default(1) }),
    headers: z.object({ "x-retries": z.int() }),
    cookies: z.object({ dark: z.boolean() }),
    json: Task,
  };
  const endpoint = validate(schemas, (request, args) => new JSONResponse({ ...args, params: request.pathParams }));
  const response = await new TestClient(new Starlace().post("/{org}/{id:int}", endpoint)).post("/7/8", {
    headers: { "x-retries": "2", cookie: "dark=1" },
    json: { title: "Plan" },
  });
  expect(await response.json()).toEqual({
    path: { org: 7, id: 8 },
    query: { page: 1 },
    headers: { "x-retries": 2 },
    cookies: { dark: true },
    json: { title: "Plan", done: false },
    params: { org: "7", id: 8 },
  });
});

test("without a body or an asynchronous check, no promise is made", () => {
  const endpoint = validate({ query: z.object({ page: z.int() }) }, echo);
  expect(endpoint(Request.from({ url: "/?page=1" }))).toBeInstanceOf(JSONResponse);
});

test("the route keeps the endpoint's name", () => {
  expect(new Route("/", validate({}, echo)).name).toBe("echo");
});

test.each([
  [{ body: Task }, echo, '"body" is not a part of a request'],
  [{ query: { page: z.int() } }, echo, '"query" needs one Standard Schema'],
  [Task, echo, "as in { json: schema }"],
  [{}, undefined, "got undefined second"],
  [{}, class Tasks extends HTTPEndpoint {}, "In Tasks, write post = validate"],
])("slip %# throws at construction", (schemas, endpoint, message) => {
  expect(() => validate(schemas, endpoint)).toThrow(message);
});

describe("a failure", () => {
  const schemas = {
    query: z.object({ page: z.int("Whole numbers only"), tag: z.array(z.string().max(1, "Too long")) }),
    json: z.object({ items: z.array(Task) }),
  };
  const send = (client) => client.post("/?page=x&tag=a&tag=bb", { json: { items: [{ title: "" }] } });
  const messages = {
    query: { page: ["Whole numbers only"], tag: ["Too long"] },
    json: { "items.0.title": ["Give it a title"] },
  };

  test("is a 422 whose JSON lists every problem, under a bare router too", async () => {
    const response = await send(new TestClient(new Router().post("/", validate(schemas, echo))));
    expect([response.status, response.headers.get("content-type")]).toEqual([422, "application/json"]);
    expect(await response.json()).toEqual({ detail: "query.page: Whole numbers only (and 2 more)", messages });
  });

  test.each([ValidationException, HTTPException, 422])("can be reshaped by a handler for %s", async (key) => {
    const handler = (_request, error) => new JSONResponse(error.messages, { status: 400 });
    const response = await send(clientOf(validate(schemas, echo), { exceptionHandlers: [[key, handler]] }));
    expect([response.status, await response.json()]).toEqual([400, messages]);
  });

  test("carries the schema and the library's issues", async () => {
    const error = await parse(Request.from({ json: [] }), { json: Task }).catch((error) => error);
    expect(error).toBeInstanceOf(HTTPException);
    expect(error.schema).toBe(Task);
    expect(error.cause).toMatchObject({ json: [{ code: "invalid_type" }] });
    expect(Object.keys(error.messages.json)).toEqual(["_schema"]);
  });

  test("from valibot has the same shape", async () => {
    const json = v.object({ items: v.array(v.object({ title: v.string("Text, please") })) });
    await expect(parse(Request.from({ json: { items: [{ title: 1 }] } }), { json })).rejects.toMatchObject({
      messages: { json: { "items.0.title": ["Text, please"] } },
    });
  });

  test("lists 1,000 problems and counts the rest", async () => {
    const request = Request.from({ json: Array(1005).fill(0) });
    const { messages } = await parse(request, { json: z.array(z.string()) }).catch((error) => error);
    expect(Object.keys(messages.json)).toHaveLength(1001);
    expect(messages.json._schema).toEqual(["5 more problems are not listed."]);
  });

  test("stops at the first wrong type in a huge body, and takes a huge body that is right", async () => {
    const json = z.object({ tags: z.array(z.string()) });
    const tags = Array(200_000).fill("a");
    expect((await parse(Request.from({ json: { tags } }), { json })).json.tags).toHaveLength(200_000);
    const wrong = Request.from({ json: { tags: tags.fill(0, 5) } });
    const { messages } = await parse(wrong, { json }).catch((error) => error);
    expect(Object.keys(messages.json)).toEqual(["tags.5"]);
  });

  test("is a 422 also when the problems are more than Zod can collect", async () => {
    const json = z.object({ rows: z.array(z.array(z.string().min(1))) });
    const request = Request.from({ json: { rows: [Array(200_000).fill("")] } });
    await expect(parse(request, { json })).rejects.toMatchObject({ status: 422 });

    const Wide = z.object(Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`field${at}`, z.int()])));
    const few = Request.from({ json: [Array(9000).fill({})] });
    await expect(parse(few, { json: z.array(z.array(Wide)) })).rejects.toMatchObject({ status: 422 });
  });

  test("is recognised across copies of the package, and is not mistaken for other exceptions", async () => {
    const copy = await import("./validation-exception.ts?copy");
    class Special extends ValidationException {}
    expect(copy.ValidationException).not.toBe(ValidationException);
    expect(new copy.ValidationException({})).toBeInstanceOf(ValidationException);
    expect(new HTTPException(422)).not.toBeInstanceOf(ValidationException);
    expect(new ValidationException({})).not.toBeInstanceOf(Special);
  });

  test.each([
    ["", "Give it a title"],
    ["Plan", "Taken"],
  ])("for the title %j goes to onError, with what was typed", async (title, message) => {
    const add = () => {
      throw new ValidationException({ form: { title: ["Taken"] } });
    };
    const onError = async (request, error) =>
      new HTMLResponse(`${(await request.form()).get("title")}: ${error.messages.form.title}`, { status: 422 });
    const response = await clientOf(validate({ form: Task }, add, { onError })).post("/", { form: { title } });
    expect([response.status, await response.text()]).toEqual([422, `${title}: ${message}`]);
  });
});

describe("a body", () => {
  const post = (schemas, body, type) =>
    clientOf(validate(schemas, echo)).post("/", {
      body: new TextEncoder().encode(body),
      headers: { "content-type": type },
    });

  test.each(["application/json; charset=utf-8", "Application/JSON", "application/vnd.api+json"])(
    "sent as %s is parsed",
    async (type) => {
      expect((await post({ json: Task }, '{"title":"a"}', type)).status).toBe(200);
    },
  );

  test.each([
    [{ json: Task }, '{"title":"a"}', "text/plain", 415, "must be application/json, but it is text/plain"],
    [{ json: Task }, '{"title":"a"}', undefined, 415, "the request has none"],
    [{ form: Task }, '{"title":"a"}', "application/json", 415, "multipart/form-data"],
    [{ json: Task }, '{"title":', "application/json", 400, "Invalid JSON"],
    [{ json: Task.optional() }, "{", "application/json", 400, "Invalid JSON"],
    [{ json: Task }, "", "application/json", 400, "the body is empty"],
    [{ json: Task }, "", undefined, 422, "_schema"],
    [{ form: Task }, "", undefined, 422, "title"],
    [{ json: Task.optional() }, "", "application/json", 200, "{}"],
    [{ json: Task.optional() }, "", undefined, 200, "{}"],
    [{ json: Task }, '{"title":"a","done":"true"}', "application/json", 422, "done"],
    [{ json: Task, form: Task }, '{"title":"a"}', "application/json", 200, '{"json":{"title":"a","done":false}}'],
    [{ json: Task, form: Task }, "title=a", "application/x-www-form-urlencoded", 200, '{"form":{"title":"a"'],
  ])("case %#: %2$j as %3$s is %4$i", async (schemas, body, type, status, text) => {
    const response = await post(schemas, body, type);
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)]);
  });

  test("is still there, byte for byte, for a signature", async () => {
    const request = Request.from({ body: '{ "a": 1 }', headers: { "content-type": "application/json" } });
    expect(await parse(request, { json: z.object({ a: z.int() }) })).toEqual({ json: { a: 1 } });
    expect(new TextDecoder().decode(await request.body())).toBe('{ "a": 1 }');
  });

  test("obeys the limits", async () => {
    const client = clientOf(validate({ json: Task }, echo), { maxBodySize: 5 });
    expect((await client.post("/", { json: { title: "Plan" } })).status).toBe(413);
  });

  test.each([
    ["zod", z.object({ file: z.file().min(2_000_000).mime("image/png") })],
    ["valibot", v.object({ file: v.pipe(v.file(), v.minSize(2_000_000), v.mimeType(["image/png"])) })],
  ])("passes an upload through %s unread", async (_, form) => {
    const reads = ["bytes", "arrayBuffer", "text"].map((name) => vi.spyOn(UploadFile.prototype, name));
    onTestFinished(() => vi.restoreAllMocks());
    const client = clientOf(validate({ form }, echo));
    const upload = (size) => {
      const body = new FormData();
      body.set("file", new File([new Uint8Array(size)], "a.png", { type: "image/png" }));
      return client.post("/", { body });
    };
    expect(await (await upload(2_000_000)).json()).toMatchObject({ form: { file: { filename: "a.png", size: 2e6 } } });
    expect((await upload(1_999_999)).status).toBe(422);
    for (const read of reads) expect(read).not.toHaveBeenCalled();
  });
});

describe("asynchronous checks", () => {
  test.each([
    ["zod refine", (check) => z.object({ name: z.string().refine(check, "Taken").optional() })],
    [
      "zod superRefine",
      (check) =>
        z.object({
          name: z.string().superRefine(async (name, context) => {
            if (!(await check(name))) context.addIssue("Taken");
          }),
        }),
    ],
    [
      "valibot",
      (check) => toStandardJsonSchema(v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(check, "Taken")) })),
    ],
  ])("of %s run once, and what they throw reaches the caller alone", async (_, build) => {
    const seen = [];
    const query = build(async (name) => {
      seen.push(name);
      if (name === "down") throw new Error("The database is down");
      return name !== "ann";
    });
    const ask = (name) => parse(Request.from({ url: `/?name=${name}` }), { query });
    expect(await ask("bob")).toEqual({ query: { name: "bob" } });
    await expect(ask("ann")).rejects.toMatchObject({ messages: { query: { name: ["Taken"] } } });
    await expect(ask("down")).rejects.toThrow("The database is down");
    expect(seen).toEqual(["bob", "ann", "down"]);
  });
});

describe("one set of schemas for every method", () => {
  const schemas = { query: z.object({ page: z.int() }), json: Task };

  test("serves a class's verbs, which keep `this`", async () => {
    class Tasks extends HTTPEndpoint {
      label = "tasks";
      get = validate(schemas, this.show);
      post = validate(schemas, this.show);
      show(_request, args) {
        return new JSONResponse({ label: this.label, ...args });
      }
    }
    const client = clientOf(Tasks);
    expect(await (await client.get("/?page=2")).json()).toEqual({ label: "tasks", query: { page: 2 } });
    expect((await client.get("/?page=x")).status).toBe(422);
    expect((await client.post("/?page=2", { json: {} })).status).toBe(422);
    expect(await (await client.post("/?page=2", { json: { title: "a" } })).json()).toHaveProperty("json.title", "a");
  });

  test("never hands a GET an unchecked body, and excuses no other method", async () => {
    const reading = clientOf(validate(schemas, (_request, args) => new JSONResponse(args.json ?? null)));
    expect((await reading.get("/?page=1")).status).toBe(422);
    expect((await clientOf(validate(schemas, echo)).delete("/?page=1")).status).toBe(422);
    await expect(parse(Request.from({ url: "/?page=1" }), schemas)).rejects.toThrow(ValidationException);
  });
});

test("parse checks a WebSocket's handshake", async () => {
  const live = async (socket) => {
    const { query } = await parse(socket, { query: z.object({ room: z.int() }) });
    await socket.accept();
    await socket.sendJson(query);
  };
  const client = new TestClient(new Router([new WebSocketRoute("/", live)]));
  const socket = await client.websocketConnect("/?room=3");
  expect(await socket.receiveJson()).toEqual({ room: 3 });
  await socket.close();
  await expect(client.websocketConnect("/?room=x")).rejects.toMatchObject({ status: 422 });
});

test("the slips of someone from another framework name the fix", () => {
  const warnings = collectWarnings();
  const endpoint = () => new JSONResponse(null);
  expect(() => validate({ body: z.object({}) }, endpoint)).toThrow("Write json or form");
  expect(() => validate({ json: z.object({}) })).toThrow("It is no middleware");
  expect(() => new ValidationException({ email: "Taken." })).toThrow("by location and field");
  validate({}, endpoint, { onFailure: endpoint });
  expect(warnings).toEqual([expect.stringContaining('"onFailure"')]);
});
