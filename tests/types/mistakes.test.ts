import { beforeAll, expect, test } from "vitest";
import { type Problem, typeCheck } from "../../scripts/compile.ts";

const PRELUDE = `import createClient from "openapi-fetch";
import { type BaseRoute, JSONResponse, type Request, Route, Starlace } from "starlace";
import { checkedUrlFor, dependency, endpoint, type Paths, reply } from "starlace/api";
import { z } from "zod";
const Task = z.object({ id: z.int(), title: z.string() });
const responses = { 200: Task, 404: z.object({ detail: z.string() }) };
const page = dependency(() => 1);
const read = endpoint({ responses }, () => ({ id: 1, title: "Plan" }));
const app = new Starlace({ routes: [new Route("/tasks/{id:int}", read, { name: "task" })] });
const client = createClient<Paths<typeof app>>();
const urlFor = checkedUrlFor<typeof app>();`;

/** The line with the arrow is where the one error must be. */
const MISTAKES: [name: string, source: string, message: RegExp][] = [
  [
    "a field of the wrong type",
    `new Route("/", endpoint({ responses }, () => ({
      id: "1", // <-
      title: "Plan",
    })));`,
    /^Type 'string' is not assignable to type 'number'/,
  ],
  [
    "a missing field",
    `new Route("/", endpoint(
      { responses },
      async () => ({ id: 1 }), // <-
    ));`,
    /Property 'title' is missing/,
  ],
  [
    "an undeclared status",
    `new Route("/", endpoint(
      { responses },
      () => reply(409, { detail: "Taken" }), // <-
    ));`,
    /'Reply<409, .*' is not assignable/,
  ],
  [
    "body in place of json",
    `new Route("/", endpoint({
      responses,
      body: Task, // <-
    }, () => reply(404, { detail: "" })));`,
    /There is no option body\. Write json or form\./,
  ],
  [
    "a shape in place of a schema",
    `new Route("/", endpoint({
      json: { title: z.string() }, // <-
    }, () => null));`,
    /StandardSchemaV1/,
  ],
  [
    "a dependency that is named like a location",
    `new Route("/", endpoint({ use: {
      query: page, // <-
    } }, () => null));`,
    /The name query is taken by a part of the request/,
  ],
  [
    "a function in place of a dependency",
    `new Route("/", endpoint({ use: {
      now: () => new Date(), // <-
    } }, () => null));`,
    /'\(\) => Date' is not assignable to type 'Dependency/,
  ],
  [
    "an argument that was not declared",
    `new Route("/", endpoint({ use: { page } }, (_request, {
      json, // <-
    }) => null));`,
    /^Property 'json' does not exist on type '\{ page: number; \}'/,
  ],
  [
    "a path parameter that the path lacks",
    `new Route("/{id:int}", endpoint({}, (request) => {
      return request.pathParams.slug; // <-
    }));`,
    /^Property 'slug' does not exist on type '\{ id: number; \}'/,
  ],
  [
    "a path without the converter that its endpoint needs",
    `new Route(
      "/{id}",
      (request: Request<{ id: number }>) => new JSONResponse(request.pathParams.id), // <-
    );`,
    /Type 'string' is not assignable to type 'number'/,
  ],
  [
    "a plain value without endpoint",
    `new Starlace().get(
      "/",
      () => ({ id: 1 }), // <-
    );`,
    /'\{ id: number; \}' is not assignable to type 'Awaitable<AnyResponse>'/,
  ],
  [
    "method in place of methods",
    `new Route("/", read, {
      method: "POST", // <-
    });`,
    /Did you mean to write 'methods'/,
  ],
  [
    "a dependency that asks for an argument it did not declare",
    `dependency({ use: { page } }, (_request, args) =>
      args.query, // <-
    );`,
    /^Property 'query' does not exist/,
  ],
  [
    "a client's path with its converter",
    `client.GET("/tasks/{id:int}", { params: { path: { id: 1 } } }); // <-`,
    /type '"\/tasks\/\{id\}"'/,
  ],
  [
    "a client of an annotated app",
    `const annotated: Starlace = app;
    createClient<Paths<typeof annotated>>().GET("/tasks/{id}"); // <-`,
    /annotate neither routes nor app/,
  ],
  [
    "a misspelt route name",
    `urlFor(app, "tsak", { id: 1 }); // <-`,
    /'"tsak"' is not assignable to parameter of type '"task"'/,
  ],
  [
    "a misspelt URL parameter",
    `urlFor(app, "task", { taskId: 1 }); // <-`,
    /'taskId' does not exist in type '\{ id: number; \}'/,
  ],
];

const sources = MISTAKES.map(
  ([, source], index) => [`tests/types/mistake-${index}.ts`, `${PRELUDE}\n${source}`] as const,
);
let problems: Problem[];
beforeAll(() => {
  problems = typeCheck([new Map(sources)]);
}, 240_000);

test.each(MISTAKES.map(([name, , message], index) => [name, message, ...sources[index]]))(
  "%s is one error, at the mistake",
  (_name, message, path, source) => {
    const line = source.split("\n").findIndex((text) => text.endsWith("// <-")) + 1;
    const own = problems.filter(({ file }) => file === path);
    expect(own).toEqual([{ file: path, line, message: expect.stringMatching(message) }]);
    expect(own[0].message).not.toContain("No overload");
  },
);
