import { Validator } from "@seriousme/openapi-schema-validator";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import {
  BaseRoute,
  Host,
  HTTPEndpoint,
  JSONResponse,
  Mount,
  Route,
  Router,
  registerConverter,
  Starlace,
  WebSocketRoute,
} from "starlace";
import { openapi, openapiDocument, operation } from "starlace/openapi";
import { TestClient } from "starlace/testclient";
import { validate } from "starlace/validation";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const ok = () => new JSONResponse(null);
const post = (path, endpoint) => new Route(path, endpoint, { methods: ["POST"] });

/** Every document in these tests has to pass a real validator too. */
async function documentOf(...routes) {
  const warnings = [];
  const document = openapiDocument(new Router(routes), { onWarning: (message) => warnings.push(message) });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  return { ...document, warnings };
}

describe("paths", () => {
  test("go through mounts and applications, with converters as types", async () => {
    registerConverter("hex", { regex: "[0-9a-f]+", convert: (text) => text, toString: String });
    const inner = new Starlace().get("/{a:int}/{b:float}/{c:uuid}/{d:hex}/é {e:path}", ok);
    const { paths, warnings } = await documentOf(new Mount("", [new Mount("/{org}", inner)]));
    const { parameters } = paths["/{org}/{a}/{b}/{c}/{d}/%C3%A9%20{e}"].get;
    expect(parameters.map(({ schema }) => schema)).toEqual([
      { type: "string" },
      { type: "integer", minimum: 0 },
      { type: "number", minimum: 0 },
      { type: "string", format: "uuid" },
      { type: "string", pattern: "^(?:[0-9a-f]+)$" },
      { type: "string" },
    ]);
    expect(warnings).toEqual([]);
  });

  test("leave out hidden routes, WebSockets and mounted apps that have no routes", async () => {
    const { paths, warnings } = await documentOf(
      new Route("/a", ok, { includeInSchema: false }),
      new Mount("/b", [new Route("/", ok)], { includeInSchema: false }),
      new Route("/c", operation({ includeInSchema: false }, ok)),
      new WebSocketRoute("/d", () => {}),
      new Mount("/e", ok()),
      new Route("/openapi.json", openapi()),
    );
    expect([paths, warnings]).toEqual([{}, []]);
  });

  test("that differ only in a parameter's name are one path", async () => {
    const { paths } = await documentOf(new Route("/a/{id}", ok), post("/a/{key:int}", ok));
    expect(Object.keys(paths)).toEqual(["/a/{id}"]);
    expect(paths["/a/{id}"].post.parameters).toMatchObject([{ name: "id", schema: { type: "integer" } }]);
  });

  test("may repeat a mount's parameter", async () => {
    const { paths } = await documentOf(new Mount("/{id}", [new Route("/{id}", ok)]));
    expect(Object.keys(paths)).toEqual(["/{id}/{id2}"]);
  });

  test("under a Host name their server", async () => {
    const { paths } = await documentOf(new Host("{tenant}.example.com", [new Route("/a", ok)]));
    expect(paths["/a"].get.servers).toEqual([
      { url: "//{tenant}.example.com", variables: { tenant: { default: "tenant" } } },
    ]);
  });

  test("of a class are its verbs, each with what it and dispatch declare", async () => {
    class Tasks extends HTTPEndpoint {
      override dispatch = validate({ query: z.object({ v: z.int() }) }, (request) => super.dispatch(request));
      get() {
        return ok();
      }
      put = validate({ json: z.string() }, ok);
    }
    const item = (await documentOf(new Route("/a", Tasks))).paths["/a"];
    expect(Object.keys(item)).toEqual(["get", "put"]);
    expect(item).toMatchObject({
      get: { operationId: "Tasks_get", parameters: [{ name: "v" }] },
      put: { operationId: "Tasks_put", parameters: [{ name: "v" }], requestBody: { required: true } },
    });
  });

  test("have operation ids that differ, and a chosen one is kept", async () => {
    const { paths } = await documentOf(
      new Route("/a", ok),
      new Route("/b", operation({ operationId: "ok" }, ok)),
      new Mount("/c", [new Route("/", ok)], { name: "admin" }),
      new Route("/d/{id:int}", () => ok()),
    );
    expect(Object.values(paths).map(({ get }) => get.operationId)).toEqual(["ok2", "ok", "admin_ok", "get_d_id"]);
  });
});

describe("requests", () => {
  test("give parameters for every location", async () => {
    const schemas = {
      path: z.object({ id: z.int().max(9) }),
      query: z.object({ page: z.int().default(1).describe("From 1") }).meta({ id: "Paging" }),
      headers: toStandardJsonSchema(v.object({ "X-Key": v.string() })),
      cookies: z.union([z.object({ a: z.string(), b: z.int() }), z.object({ a: z.string() })]),
      json: z.string(),
    };
    const { get } = (await documentOf(new Route("/{id:int}", validate(schemas, ok)))).paths["/{id}"];
    expect(get.parameters).toMatchObject([
      { name: "id", in: "path", required: true, schema: { type: "integer", minimum: 0, maximum: 9 } },
      { name: "page", in: "query", required: false, description: "From 1", schema: { type: "integer", default: 1 } },
      { name: "X-Key", in: "header", required: true },
      { name: "a", in: "cookie", required: true },
      { name: "b", in: "cookie", required: false },
    ]);
    expect(get).not.toHaveProperty("requestBody");
  });

  const FORMS = ["application/x-www-form-urlencoded", "multipart/form-data"];
  test.each([
    [{ json: z.object({}).optional() }, false, ["application/json"]],
    [{ json: z.any().refine(async (body) => body.task) }, true, ["application/json"]],
    [{ json: toStandardJsonSchema(v.optional(v.object({}))) }, false, ["application/json"]],
    [{ form: z.object({ a: z.string().optional() }) }, false, FORMS],
    [{ form: z.object({ a: z.file() }) }, true, ["multipart/form-data"]],
    [{ form: toStandardJsonSchema(v.object({ a: v.file() })) }, true, ["multipart/form-data"]],
    [{ json: z.object({}), form: z.object({}) }, true, ["application/json", ...FORMS]],
  ])("body %# lists its media types", async (schemas, required, types) => {
    const { paths, warnings } = await documentOf(post("/", validate(schemas, ok)));
    const { requestBody } = paths["/"].post;
    expect([requestBody.required, Object.keys(requestBody.content), warnings]).toEqual([required, types, []]);
  });
});

describe("operation", () => {
  test("adds words and responses, on top of those of the mounts around it", async () => {
    const responses = {
      201: { schema: z.object({ id: z.int() }), headers: { Location: "The new task" } },
      409: "Taken",
      default: { mediaType: "text/plain" },
    };
    const route = post("/", operation({ summary: "Add", tags: ["b"], deprecated: true, responses }, ok));
    const middleware = [operation({ summary: "Outer", tags: ["a"], responses: { 429: "Slow down" } })];
    const described = (await documentOf(new Mount("/a", [route], { middleware }))).paths["/a/"].post;
    expect(described).toMatchObject({ summary: "Add", tags: ["a", "b"], deprecated: true });
    expect(described.responses).toEqual({
      201: {
        description: "Created",
        headers: { Location: { description: "The new task", schema: { type: "string" } } },
        content: { "application/json": { schema: expect.objectContaining({ required: ["id"] }) } },
      },
      409: { description: "Taken" },
      429: { description: "Slow down" },
      default: { description: "Any other response", content: { "text/plain": { schema: {} } } },
    });
  });

  test("does not promise the default 422 where onError answers", async () => {
    const { paths } = await documentOf(post("/", validate({ json: z.string() }, ok, { onError: ok })));
    expect(paths["/"].post.responses[422]).toEqual({ description: "The request is not valid." });
  });

  test.each([
    [[ok], "takes options first"],
    [[{ tags: "a" }], "are a list"],
    [[{ responses: { ok: "Fine" } }], 'but got "ok"'],
    [[{ responses: { 200: { id: z.int() } } }], "must be a Standard Schema"],
    [[{}, undefined], "wraps a function"],
    [[{}, class extends HTTPEndpoint {}], "use { middleware"],
  ])("slip %# throws at construction", (args, message) => {
    expect(() => operation(...args)).toThrow(message);
  });
});

describe("components", () => {
  const bodyOf = (item) => item.post.requestBody.content["application/json"].schema;

  test("hold a named schema once, and its output apart where that differs", async () => {
    const Task = z.object({ done: z.boolean().default(false) }).meta({ id: "My task" });
    const { paths, components } = await documentOf(
      post("/a", operation({ responses: { 200: Task } }, validate({ json: Task }, ok))),
      post("/b", validate({ json: z.array(Task) }, ok)),
    );
    expect(bodyOf(paths["/b"]).items).toEqual({ $ref: "#/components/schemas/My_task" });
    expect(Object.keys(components.schemas)).toEqual(["My_task", "ValidationError", "My_taskOutput"]);
    expect(components.schemas.My_task.properties.done).toEqual({ type: "boolean", allOf: [{ default: false }] });
    expect(components.schemas.My_taskOutput.properties.done).toEqual({ type: "boolean", default: false });
  });

  test("keep unnamed recursive schemas apart, and data that looks like a reference as it is", async () => {
    const Tree = z.object({
      $ref: z.object({ $ref: z.string() }).default({ $ref: "plain" }),
      get default() {
        return z.array(Tree);
      },
    });
    const List = v.object({ next: v.optional(v.lazy(() => List)) });
    const routes = [
      post("/a", validate({ json: Tree }, ok)),
      post("/b", validate({ json: toStandardJsonSchema(List) }, ok)),
    ];
    // The validator takes every "$ref" for a reference, so this document is not shown to it.
    const { paths, components } = openapiDocument(new Router(routes));
    const follow = ({ $ref }) => components.schemas[$ref.split("/").at(-1)];
    expect(follow(bodyOf(paths["/a"]).properties.default.items).properties.$ref.allOf).toEqual([
      { default: { $ref: "plain" } },
    ]);
    expect(Object.keys(follow(bodyOf(paths["/b"]).properties.next).properties)).toEqual(["next"]);
  });
});

describe("what cannot be described", () => {
  test.each([
    ["zod", z.object({ when: z.date(), n: z.number() })],
    ["valibot", toStandardJsonSchema(v.object({ when: v.date(), n: v.number() }))],
  ])("in a %s schema is left open beside the other fields", async (_, json) => {
    const { paths, warnings } = await documentOf(post("/a", validate({ json }, ok)));
    const { schema } = paths["/a"].post.requestBody.content["application/json"];
    expect(schema.properties).toEqual({ when: {}, n: { type: "number" } });
    expect(warnings).toEqual([expect.stringMatching(/^OpenAPI: POST \/a \(ok\): its json schema.*date/i)]);
  });

  class Custom extends BaseRoute {
    matches() {}
    dispatch() {}
  }
  test.each([
    [[post("/a", validate({ json: v.string() }, ok))], /POST \/a.*toStandardJsonSchema/],
    [[new Route("/a", validate({ cookies: z.record(z.string(), z.int()) }, ok))], /GET \/a.*names no fields/],
    [[new Route("/a", operation({ responses: { 200: z.bigint() } }, ok))], /GET \/a.*200 response/],
    [[new Route(/\/a+/, ok)], /a\+.*RegExp/],
    [[new Route("/a", ok, { methods: ["PROPFIND"] })], /PROPFIND \/a.*no such method/],
    [[new Route("/a", ok())], /\/a.*every method/],
    [[new Route("/{a:int}", ok), new Route("/{b}", ok)], /GET \/\{b\}.*earlier route/],
    [[new Custom()], /Custom.*no Route/],
  ])("case %# is one warning that names the route", async (routes, warning) => {
    expect((await documentOf(...routes)).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe("the served document", () => {
  const get = async (app, path, options = {}) => (await new TestClient(app, options).get(path)).json();

  test("is the one that openapiDocument gives, whose options win", async () => {
    const inner = new Starlace().get("/openapi.json", openapi({ title: "Inner" })).get("/a", ok);
    const app = new Starlace().mount("/v1", inner).get("/openapi.json", openapi({ title: "Outer", version: "2" }));
    expect(await get(app, "/openapi.json")).toEqual(openapiDocument(app));
    expect(openapiDocument(app, { title: undefined, version: "3" }).info).toEqual({ title: "Outer", version: "3" });
  });

  test("of a mounted application is about that application, at its root", async () => {
    const inner = new Starlace().get("/openapi.json", openapi()).get("/a", ok);
    const app = new Starlace().get("/outer", ok).mount("/v1", inner).mount("/{org}", inner, { includeInSchema: false });
    const { paths, servers } = await get(app, "/a%20b/openapi.json", { rootPath: "/proxy" });
    expect([Object.keys(paths), servers]).toEqual([["/a"], [{ url: "/proxy/a%20b" }]]);
  });

  test("follows routes that are added later, and warns once until then", async () => {
    const warnings = [];
    const app = new Router().get("/openapi.json", openapi({ onWarning: (text) => warnings.push(text) })).get(/a/, ok);
    await get(app, "/openapi.json");
    await get(app, "/openapi.json");
    expect(warnings).toHaveLength(1);
    expect(Object.keys((await get(app.get("/b", ok), "/openapi.json")).paths)).toEqual(["/b"]);
  });

  test("needs an app with routes", () => {
    expect(() => openapiDocument(() => {})).toThrow("made from a Starlace application or a Router");
    expect(() => openapi(new Starlace())).toThrow("openapi takes options");
  });
});
