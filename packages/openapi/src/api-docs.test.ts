import { Mount, Route, Router, Starlace, secureHeaders } from "starlace";
import { apiDocs, openapi, openapiDocument } from "starlace/openapi";
import { TestClient } from "starlace/testclient";
import { expect, onTestFinished, test, vi } from "vitest";

const appWith = (...routes) => new Starlace({ routes, middleware: [secureHeaders()] });
const linksOf = (html) => [...html.matchAll(/(?:src|href|data-url)="([^"]*)"/g)].map(([, link]) => link);

test("under a mount, everything that the page links to is served by the app", async () => {
  const inner = appWith(new Mount("/docs", apiDocs()), new Route("/spec.json", openapi({ title: "<Tasks>" })));
  const client = new TestClient(new Router([new Mount("/v1", inner)]));
  const page = await client.get("/v1/docs", { followRedirects: true });
  const html = await page.text();
  expect(html).toContain("<title>&#60;Tasks&#62;</title>");
  expect(html).not.toMatch(/<script>|<style|\/\//);
  expect(page.headers.get("content-security-policy")).toContain("script-src 'self';");
  expect(linksOf(html)).toContain("/v1/spec.json");
  for (const link of linksOf(html)) expect((await client.get(`${new URL(link, page.url)}`)).status).toBe(200);
  expect(openapiDocument(inner).paths).toEqual({});
});

test.each([
  [undefined, "/proxy/openapi.json"],
  ["/other.json", "/proxy/other.json"],
  ["https://api.example/spec.json", "https://api.example/spec.json"],
])("under a root path, the url %s is %s", async (url, link) => {
  const app = appWith(new Route("/openapi.json", openapi()), new Mount("/docs", apiDocs({ url })));
  expect(linksOf(await (await new TestClient(app, { rootPath: "/proxy" }).get("/docs/")).text())).toContain(link);
});

test("the rest of the assets' package is not served", async () => {
  const client = new TestClient(appWith(new Mount("/docs", apiDocs())));
  expect((await client.get("/docs/index.html")).status).toBe(404);
});

test("a missing document and a Route in place of a Mount are explained", async () => {
  const client = new TestClient(appWith(new Mount("/a", apiDocs()), new Route("/b", apiDocs())));
  await expect(client.get("/a/")).rejects.toThrow("found no document");
  await expect(client.get("/b")).rejects.toThrow("needs a Mount");
});

test("without swagger-ui-dist, the error says what to install", () => {
  const modules = process.getBuiltinModule("node:module");
  const elsewhere = { resolve: () => modules.createRequire(import.meta.url).resolve("./no-such-package") };
  vi.spyOn(process, "getBuiltinModule").mockReturnValueOnce({ createRequire: () => elsewhere });
  onTestFinished(() => vi.restoreAllMocks());
  expect(() => apiDocs()).toThrow("npm install swagger-ui-dist");
});
