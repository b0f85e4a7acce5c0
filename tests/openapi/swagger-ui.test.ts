// Whatever the document tells Swagger UI to send must arrive.
import { chromium } from "playwright-core";
import { Mount, Route, Starlace } from "starlace";
import { endpoint } from "starlace/api";
import { authentication, bearerAuth } from "starlace/auth";
import { apiDocs, openapi } from "starlace/openapi";
import { serve } from "starlace/server";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { chromiumPath, hasChromium } from "../services.ts";

/** Swagger UI fills each input with its example, so pressing Execute sends `VALUES`. */
const VALUES = {
  tags: ["a,b", "c"],
  ids: [1, 2],
  size: { w: 3, unit: "cm" },
  deep: { box: { w: 1 }, ns: [1, 2] },
  rows: [{ n: 1 }, { n: 2 }],
  since: "2001-02-03T04:05:06.000Z",
};
const SCHEMAS = {
  tags: z.array(z.string()),
  ids: z.array(z.int()).nullable(),
  size: z.object({ w: z.int(), unit: z.string() }),
  deep: z.object({ box: z.object({ w: z.int() }), ns: z.array(z.int()) }),
  rows: z.array(z.object({ n: z.int() })),
  since: z.date(),
};
const pick = (source, names) => Object.fromEntries(names.map((name) => [name, source[name]]));
const fields = (names = Object.keys(VALUES)) =>
  z.object(Object.fromEntries(names.map((name) => [name, SCHEMAS[name].meta({ example: VALUES[name] })])));
const IN_HEADERS = ["ids", "size", "rows", "since"];

const route = (name, options, handler = (_request, args) => args) =>
  new Route(`/${name}`, endpoint(options, handler), { methods: ["POST"], name });

const files = z.object({ ...fields().shape, file: z.file().nullable() });
const union = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("a"), n: z.int().meta({ example: 4 }) }),
  z.object({ kind: z.literal("b") }),
]);
const whoIs = route("whoIs", {}, (request) => request.user.identity);

const app = new Starlace({
  routes: [
    new Route("/openapi.json", openapi()),
    new Mount("/docs", apiDocs()),
    route("query", { query: fields() }),
    route("record", { query: z.record(z.string(), z.int()).meta({ example: { a: 1, b: 2 } }) }),
    route("headers", { headers: fields(IN_HEADERS) }),
    route("form", { form: fields() }),
    route("union", { form: union }),
    route("files", { form: files }, async (_request, { form }) => ({ ...form, file: await form.file.text() })),
    route("json", { json: z.object({ ids: z.array(z.literal(1)).readonly(), union }) }),
    route("ownHeader", { headers: z.object({ authorization: z.string().optional() }) }),
    new Mount("/optional", [whoIs], {
      middleware: [authentication({ backend: bearerAuth({ verify: (id) => ({ id }) }) })],
    }),
  ],
});

describe.skipIf(!hasChromium())("Swagger UI", { timeout: 120_000 }, () => {
  let [server, browser, page] = [];
  beforeAll(async () => {
    server = await serve(app, { port: 0 });
    browser = await chromium.launch({ executablePath: chromiumPath });
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto(`${new URL("/docs/", server.url)}`);
  }, 180_000);
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  async function execute(name, fillIn = async (_block) => {}) {
    const block = page.locator(`#operations-default-${name}`);
    await block.locator(".opblock-summary-control").click();
    await block.getByRole("button", { name: "Try it out" }).click();
    await fillIn(block);
    const [response] = await Promise.all([
      page.waitForResponse((each) => each.request().method() === "POST"),
      block.getByRole("button", { name: "Execute" }).click(),
    ]);
    return response.json();
  }

  test.each([
    ["query", { query: VALUES }],
    ["record", { query: { a: 1, b: 2 } }],
    ["headers", { headers: pick(VALUES, IN_HEADERS) }],
    ["form", { form: VALUES }],
    ["union", { form: { kind: "a", n: 4 } }],
    ["json", { json: { ids: [1], union: { kind: "a", n: 4 } } }],
  ])("sends %s", async (name, expected) => {
    expect(await execute(name)).toEqual(expected);
  });

  test("sends a nullable file beside lists and objects", async () => {
    const file = { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("hello") };
    const answer = await execute("files", (block) => block.locator("input[type=file]").setInputFiles(file));
    expect(answer).toEqual({ ...VALUES, file: "hello" });
  });

  test.each([
    ["whoIs", "ada"],
    ["ownHeader", { headers: { authorization: "ada" } }],
  ])("sends credentials to %s", async (name, expected) => {
    await page.locator(`#operations-default-${name} .authorization__btn`).click();
    await page.locator(".modal-ux input").fill("ada");
    await page.locator(".modal-ux button.authorize").click();
    await page.locator(".modal-ux button.btn-done").click();
    expect(await execute(name)).toEqual(expected);
  });
});
