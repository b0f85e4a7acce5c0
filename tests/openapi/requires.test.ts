import { HTTPEndpoint, JSONResponse, Mount, Route, Starlace } from "starlace";
import { apiKeyAuth, authentication, bearerAuth, guard, multiAuth, requires, SimpleUser } from "starlace/auth";
import { openapi, openapiDocument } from "starlace/openapi";
import { TestClient } from "starlace/testclient";
import { validate } from "starlace/validation";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const verify = () => new SimpleUser("ann", { scopes: ["admin"] });
const backend = bearerAuth({ verify });
const schemas = { query: z.object({ n: z.int() }) };
const ok = () => new JSONResponse(null);

describe.each([
  ["outside", (handler) => requires("admin", validate(schemas, handler)), 403],
  ["inside", (handler) => validate(schemas, requires("admin", handler)), 422],
])("requires %s validate", (_, wrap, firstRefusal) => {
  class Count extends HTTPEndpoint {
    step = 10;
    get = wrap(function (request, args) {
      return new JSONResponse(this.step + request.pathParams.id + args.query.n);
    });
  }
  const app = new Starlace({ routes: [new Route("/{id:int}", Count)], middleware: [authentication({ backend })] });

  test("applies both, the outer one first", async () => {
    const [client, headers] = [new TestClient(app), { authorization: "Bearer a" }];
    expect(await (await client.get("/1?n=2", { headers })).json()).toBe(13);
    expect((await client.get("/1?n=x", { headers })).status).toBe(422);
    expect((await client.get("/1?n=2")).status).toBe(403);
    expect((await client.get("/1?n=x")).status).toBe(firstRefusal);
  });

  test("shows both in the document", () => {
    expect(openapiDocument(app).paths["/{id}"].get).toMatchObject({
      parameters: [{ name: "id" }, { name: "n" }],
      security: [{ bearer: ["admin"] }],
      responses: { 401: {}, 403: {}, 422: {} },
    });
  });
});

test("each backend and each of anyOf is one way in, and on a public route each is optional", () => {
  const routes = [new Route("/a", requires({ anyOf: ["x", "y"], status: 404 }, ok))];
  const { paths, components } = openapiDocument(
    new Starlace({
      routes: [new Route("/open", ok), new Mount("/staff", routes, { middleware: [guard("staff")] })],
      middleware: [authentication({ backend: multiAuth([backend, apiKeyAuth({ verify })]) })],
    }),
  );
  expect(paths["/open"].get.security).toEqual([{}, { bearer: [] }, { apiKey: [] }]);
  expect(paths["/staff/a"].get.security).toEqual([
    { bearer: ["staff", "x"] },
    { bearer: ["staff", "y"] },
    { apiKey: ["staff", "x"] },
    { apiKey: ["staff", "y"] },
  ]);
  expect(Object.keys(paths["/staff/a"].get.responses)).toEqual(["200", "401", "403", "404"]);
  expect(components.securitySchemes).toEqual({
    bearer: { type: "http", scheme: "bearer" },
    apiKey: { type: "apiKey", in: "header", name: "X-API-Key" },
  });
});

test("security follows the paths at which the middleware turns anonymous requests away", async () => {
  const middleware = [authentication({ backend, onAnonymous: "challenge", exclude: ["/health"] })];
  const routes = [new Route("/health", ok), new Route("/data", ok)];
  const app = new Starlace({ routes: [new Mount("/api", routes, { middleware })] });
  const { paths } = openapiDocument(app);
  const client = new TestClient(app);
  expect([(await client.get("/api/health")).status, paths["/api/health"].get.security]).toEqual([
    200,
    [{}, { bearer: [] }],
  ]);
  expect([(await client.get("/api/data")).status, paths["/api/data"].get.security]).toEqual([401, [{ bearer: [] }]]);
});

test("a mounted application's document knows the backend of the application around it", async () => {
  const inner = new Starlace().get("/openapi.json", openapi()).get("/a", requires("admin", ok));
  const app = new Starlace({ routes: [new Mount("/v1", inner)], middleware: [authentication({ backend })] });
  const { paths } = await (await new TestClient(app).get("/v1/openapi.json")).json();
  expect(paths["/a"].get.security).toEqual([{ bearer: ["admin"] }]);
});

test("a requirement without a known scheme is a warning", () => {
  const warnings = [];
  openapiDocument(new Starlace().get("/a", requires("admin", ok)), { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/GET \/a.*security is left open/)]);
});
