import { Validator } from "@seriousme/openapi-schema-validator";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { problemDetails, Route, Router } from "starlace";
import { dependency, endpoint } from "starlace/api";
import { authentication, bearerAuth, currentUser, MemoryUserProvider } from "starlace/auth";
import { openapiDocument } from "starlace/openapi";
import { TestClient } from "starlace/testclient";
import * as v from "valibot";
import { afterEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";

const appFor = (options, middleware = []) =>
  new Router(
    [
      new Route(
        "/",
        endpoint(options, () => null),
        { methods: ["POST"] },
      ),
    ],
    { middleware },
  );

async function describeOne(options, middleware?) {
  const warnings = [];
  const document = openapiDocument(appFor(options, middleware), { onWarning: (message) => warnings.push(message) });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  return { ...document.paths["/"].post, ...document.components, warnings };
}
const jsonOf = ({ content }) => content["application/json"].schema;

afterEach(() => vi.useRealTimers());

test("a computed default is left out, so that the document is the same on every build", async () => {
  let count = 0;
  const options = () => {
    const schema = z.object({
      id: z.string().default(() => crypto.randomUUID()),
      n: z.int().prefault(() => count++),
      coin: z.boolean().default(() => Math.random() < 0.5),
      at: z.date().default(() => new Date()),
      day: z.string().default(() => new Date().toISOString().slice(0, 10)),
      expires: z.int().catch(() => Math.floor(Date.now() / 1000) + 86_400),
      year: z.int().default(() => new Date().getFullYear()),
      since: z.iso.date().default("2001-02-03"),
      default: z.int().default(5),
    });
    const headers = toStandardJsonSchema(v.object({ "x-id": v.optional(v.string(), () => crypto.randomUUID()) }));
    return { query: schema, headers, responses: { 200: schema } };
  };
  const first = await describeOne(options());
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2071-05-06") });
  expect(await describeOne(options())).toEqual(first);
  const kept = first.parameters.filter(({ schema }) => "default" in schema);
  expect(kept.map(({ schema }) => schema.default)).toEqual(["2001-02-03", 5]);
  expect(first.parameters.filter(({ required }) => required)).toEqual([]);
});

describe("a discriminated union", () => {
  const circle = z.object({ kind: z.literal("circle"), radius: z.number() });
  const Box = z.object({ side: z.number(), kind: z.enum(["box", "square"]) }).meta({ id: "Box" });
  const at = (name) => `#/components/schemas/${name}`;

  test("has a discriminator, and each variant a name", async () => {
    const Shape = z.discriminatedUnion("kind", [circle, Box]).meta({ id: "Shape" });
    const { schemas } = await describeOne({ responses: { 200: z.array(Shape) } });
    expect(schemas.Shape).toEqual({
      oneOf: [{ $ref: at("ShapeCircle") }, { $ref: at("Box") }],
      discriminator: {
        propertyName: "kind",
        mapping: { circle: at("ShapeCircle"), box: at("Box"), square: at("Box") },
      },
    });
    expect(schemas.ShapeCircle.required).toEqual(["kind", "radius"]);
  });

  test("also in Valibot, and inside a request's field", async () => {
    const pet = v.variant("type", [v.object({ type: v.literal("cat") }), v.object({ type: v.literal("guide_dog") })]);
    const { requestBody } = await describeOne({ json: toStandardJsonSchema(v.object({ pet })) });
    expect(jsonOf(requestBody).properties.pet.discriminator).toEqual({
      propertyName: "type",
      mapping: { cat: at("Cat"), guide_dog: at("GuideDog") },
    });
  });

  test("but not where the tags are no text, which a mapping cannot say", async () => {
    const json = z.discriminatedUnion("ok", [z.object({ ok: z.literal(true) }), z.object({ ok: z.literal(false) })]);
    expect(jsonOf((await describeOne({ json })).requestBody)).not.toHaveProperty("discriminator");
  });
});

test("a date is described wherever it can be sent", async () => {
  const date = { type: "string", format: "date-time" };
  const { parameters, requestBody, responses, warnings } = await describeOne({
    query: z.object({ since: z.date() }),
    json: z.coerce.date(),
    responses: { 200: z.array(z.date().nullable()), 201: toStandardJsonSchema(v.date()) },
  });
  expect([parameters[0].schema, jsonOf(requestBody), jsonOf(responses[201])]).toEqual([date, date, date]);
  expect([jsonOf(responses[200]).items.anyOf[0], warnings]).toEqual([date, []]);
  expect((await describeOne({ responses: { 200: z.object({ at: z.date(), set: z.set(z.int()) }) } })).warnings).toEqual(
    [expect.stringContaining("Set cannot be represented")],
  );
});

test("a form says how its lists and objects are written, and a nullable file is a file", async () => {
  const fields = { tags: z.array(z.string()).nullish(), size: z.object({ w: z.int() }) };
  const plain = (await describeOne({ form: z.object(fields) })).requestBody.content;
  expect(plain["application/x-www-form-urlencoded"].encoding).toEqual({
    tags: { style: "form", explode: true },
    size: { style: "deepObject", explode: true },
  });
  const { content } = (await describeOne({ form: z.object({ ...fields, file: z.file().nullable() }) })).requestBody;
  expect(content["multipart/form-data"]).toMatchObject({
    schema: { properties: { file: { type: "string", format: "binary" }, tags: { type: "array" } } },
    encoding: { tags: { explode: true }, size: { contentType: "application/json" } },
  });
});

test("a frozen field is still one that a client sends", async () => {
  const { requestBody } = await describeOne({ json: z.object({ ids: z.array(z.int()).readonly() }) });
  expect(jsonOf(requestBody).properties.ids).not.toHaveProperty("readOnly");
});

test("no 200 is made up beside a default response, and a 204 has no content", async () => {
  expect(Object.keys((await describeOne({ responses: { default: z.int() } })).responses)).toEqual(["default"]);
  const { responses, warnings } = await describeOne({ responses: { 204: z.void() } });
  expect([responses, warnings]).toEqual([{ 204: { description: "No Content" } }, []]);
});

test("what dependencies read and require is in the operation, once", async () => {
  const users = new MemoryUserProvider([]);
  const page = dependency({ query: z.object({ page: z.int() }), json: z.object({ a: z.int() }) }, () => 1);
  const tenant = dependency(
    { headers: z.object({ "x-tenant": z.string() }), use: { page, user: currentUser(users, "editor") } },
    () => 1,
  );
  const described = await describeOne(
    {
      summary: "List",
      query: z.object({ page: z.int().max(9).optional() }),
      json: z.object({ b: z.int() }),
      use: { tenant, page },
    },
    [authentication({ backend: bearerAuth({ verify: () => null }) })],
  );
  expect(described).toMatchObject({
    summary: "List",
    parameters: [
      { name: "page", required: true, schema: { allOf: [{ type: "integer" }, { maximum: 9 }] } },
      { name: "x-tenant", in: "header" },
    ],
    security: [{ bearer: ["editor"] }],
  });
  expect(jsonOf(described.requestBody).allOf).toMatchObject([{ required: ["a"] }, { required: ["b"] }]);
  expect(Object.keys(described.responses)).toEqual(["200", "400", "401", "403", "415", "422"]);
});

test("inside problemDetails, each error without a schema of its own is a problem, as the app sends it", async () => {
  const options = { json: z.int(), responses: { 204: "Done", 404: "Missing", 409: z.string() } };
  const { responses, schemas } = await describeOne(options, [problemDetails()]);
  const types = Object.entries(responses).map(([status, { content = {} }]) => `${status} ${Object.keys(content)}`);
  const problem = "application/problem+json";
  expect(types).toEqual([
    "204 ",
    `400 ${problem}`,
    `404 ${problem}`,
    "409 application/json",
    `415 ${problem}`,
    `422 ${problem}`,
    `default ${problem}`,
  ]);
  const sent = await new TestClient(appFor(options, [problemDetails()])).post("/", { json: "x" });
  expect(sent.headers.get("content-type")).toBe(problem);
  expect(Object.keys(await sent.json())).toEqual(Object.keys(schemas.ProblemDetails.properties));
});
