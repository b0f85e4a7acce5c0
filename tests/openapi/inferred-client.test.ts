import { build } from "esbuild";
import createClient from "openapi-fetch";
import openapiTS, { astToString } from "openapi-typescript";
import { problemDetails } from "starlace";
import type { Paths } from "starlace/api";
import { openapiDocument } from "starlace/openapi";
import { TestClient } from "starlace/testclient";
import ts from "typescript";
import { expect, test } from "vitest";
import { typeCheck } from "../../scripts/compile.ts";
import { root } from "../../scripts/repository.ts";
import { createTypedApp } from "./typed-app.ts";

/** Compares, for each operation of the document, what openapi-fetch reads from either set of types. */
function comparison(document, generated: string, options: string): string {
  const lines = Object.entries(document.paths).flatMap(([path, item]) => [
    `same<keyof Inferred["${path}"], ${Object.keys(item)
      .map((method) => `"${method}"`)
      .join(" | ")}>(true);`,
    ...Object.keys(item).flatMap((method) => {
      const [ours, theirs] = ["Inferred", "paths"].map((side) => `${side}["${path}"]["${method}"]`);
      return [
        `same<${ours}["parameters"], ${theirs}["parameters"]>(true);`,
        `same<keyof ${ours}["responses"], keyof ${theirs}["responses"]>(true);`,
        `same<RequestBodyOption<${ours}>, RequestBodyOption<${theirs}>>(true);`,
        `same<Outcome<${ours}>["data"], Outcome<${theirs}>["data"]>(true);`,
        `same<Outcome<${ours}>["error"], Outcome<${theirs}>["error"]>(true);`,
      ];
    }),
  ]);
  return `import type { FetchResponse, RequestBodyOption } from "openapi-fetch";
    import type { Paths } from "starlace/api";
    import type { paths } from "./${generated}";
    import type { createTypedApp } from "./typed-app.ts";
    type Inferred = Paths<ReturnType<typeof createTypedApp>, ${options}>;
    type Outcome<Operation extends object> = FetchResponse<Operation, {}, \`\${string}/\${string}\`>;
    // Optional fields count too, which assignability alone would let go missing.
    type Full<T> = T extends Blob ? Blob : T extends object ? { [K in keyof T]-?: [Full<T[K]>, {} extends Pick<T, K> ? 1 : 0] } : T;
    declare function same<A, B>(proof: [Full<A>, Full<B>] extends [Full<B>, Full<A>] ? true : false): void;
    same<keyof Inferred, keyof paths>(true);
    // @ts-expect-error The comparison can fail.
    same<{ a: { b?: 1; c: 1 } }, { a: { c: 1 } }>(true);
    ${lines.join("\n")}`;
}

async function generate(document): Promise<string> {
  const transform = ({ format }) => (format === "binary" ? ts.factory.createTypeReferenceNode("File") : undefined);
  return astToString(await openapiTS(structuredClone(document), { transform }));
}

test("the inferred types agree with those that openapi-typescript generates", { timeout: 240_000 }, async () => {
  const plain = openapiDocument(createTypedApp());
  const problems = openapiDocument(createTypedApp([problemDetails()]));
  const sources = new Map([
    ["tests/openapi/plain.ts", await generate(plain)],
    ["tests/openapi/problems.ts", await generate(problems)],
    ["tests/openapi/compare-plain.ts", comparison(plain, "plain.ts", "{}")],
    ["tests/openapi/compare-problems.ts", comparison(problems, "problems.ts", "{ problemDetails: true }")],
    ["tests/openapi/typed-app.ts", ts.sys.readFile(`${root}/tests/openapi/typed-app.ts`)],
  ]);
  const differences = typeCheck([sources]).map(({ file, line, message }) => [
    file,
    sources.get(file).split("\n")[line - 1],
    message,
  ]);
  expect(differences).toEqual([]);
});

test("the client runs in process, and what its types allow arrives", async () => {
  const { fetch } = new TestClient(createTypedApp(), { auth: { bearer: "1" } });
  const client = createClient<Paths<ReturnType<typeof createTypedApp>>>({ baseUrl: "http://testserver", fetch });
  const path = { org: "a/b", id: 7 };
  const since = "2001-02-03T04:05:06.000Z";

  const query = { id: [1], since, size: { most: 3 }, page: 2 };
  const listed = await client.GET("/orgs/{org}/tasks", { params: { path, query, header: { "x-tenant": "acme" } } });
  expect(listed.data).toEqual([{ id: 1, title: "acme 2 3", due: since, tags: [] }]);

  const added = await client.POST("/orgs/{org}/tasks", { params: { path }, body: { title: "Plan", due: since } });
  expect([added.response.status, added.data]).toEqual([201, { id: 1, title: "Plan", due: since, tags: [] }]);
  const refused = await client.POST("/orgs/{org}/tasks", { params: { path }, body: { title: "" } });
  expect(refused.error.messages).toEqual({ json: { title: [expect.any(String)] } });

  expect((await client.PUT("/orgs/{org}/tasks/{id}", { params: { path } })).error.detail).toBe(JSON.stringify(path));
  expect((await client.DELETE("/orgs/{org}/tasks/{id}", { params: { path } })).response.status).toBe(204);
  expect((await client.GET("/me")).data).toEqual({ username: "ada" });

  const form = new FormData();
  form.set("file", new File(["hello"], "a.txt"));
  expect((await client.POST("/upload", { body: form })).data).toBe("hello");
});

test("a browser's bundle of the client has no server code", async () => {
  const contents = `import createClient from "openapi-fetch";
    import type { Paths } from "starlace/api";
    import type { createTypedApp } from "./typed-app.ts";
    export const client = createClient<Paths<ReturnType<typeof createTypedApp>>>();`;
  const stdin = { contents, loader: "ts", resolveDir: `${root}/tests/openapi` };
  const { metafile } = await build({ stdin, bundle: true, platform: "browser", write: false, metafile: true });
  expect(Object.keys(metafile.inputs)).toEqual([expect.stringContaining("openapi-fetch"), "<stdin>"]);
});
