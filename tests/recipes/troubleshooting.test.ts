import { readFileSync } from "node:fs";
import { JSONResponse, Request, Response, Route, Starlace, StreamingResponse, URL } from "starlace";
import { endpoint } from "starlace/api";
import { Config } from "starlace/config";
import { sessions } from "starlace/sessions";
import { StaticFiles } from "starlace/staticfiles";
import { Templates } from "starlace/templating";
import { TestClient } from "starlace/testclient";
import { validate } from "starlace/validation";
import { expect, test } from "vitest";
import { z } from "zod";
import { collectWarnings } from "../warnings.ts";

const page = readFileSync(`${import.meta.dirname}/../../docs/troubleshooting.md`, "utf8");
const headings = Array.from(page.matchAll(/^### `(.*)`$/gm), ([, text]) => text);

const ok = () => new Response();
const read = async (request) => new JSONResponse(await request.json());
const serving = (...routes) => new TestClient(new Starlace({ routes }));
const post = async (handler, options, limits) =>
  (await serving(new Route("/", handler, { methods: ["POST"], ...limits })).post("/", options)).text();

/** The mistake behind each heading, in the page's order. */
const MISTAKES = [
  () => new Starlace().use(ok),
  () => new StaticFiles({ directory: "missing" }),
  () => new URL("./static", import.meta.url),
  () => new Config({ environ: {} }).get("KEY"),
  () => serving(new Route("/users/{name}", ok), new Route("/users/me", ok)).get("/"),
  () => validate({ body: z.object({}) }, ok),
  () => sessions({}),
  () => post(() => ({ id: 1 })),
  () => post(endpoint({ responses: { 200: z.object({ id: z.int() }) } }, () => ({ id: "1" }))),
  () => Response.json({}),
  () => Request.from().session,
  () => post((request) => request.receive().then(() => read(request)), { json: 1 }),
  () => Request.from({ json: 1 }).json({ id: 1 }),
  () => Request.from().params,
  () => new Templates({ directory: import.meta.dirname, filters: { late: async () => 1 } }).render("late.html"),
  async () => {
    const response = new StreamingResponse(["a"].values());
    await post(() => response);
    await post(() => response);
  },
  () => new Starlace().urlPathFor("home"),
  () => new Response().setCookie("id", "1", { sameSite: "none" }),
  () => post(validate({ json: z.object({}) }, ok), { body: "{}" }),
  () => post(read, { body: `${{}}` }),
  () => post((request) => request.form(), { body: "a", headers: { "content-type": "multipart/form-data" } }),
  () => post(read, { json: "long" }, { maxBodySize: 1 }),
  () => post(read, { json: 1, headers: { "content-encoding": "br" } }),
  async () => (await serving(new Route("/", ok)).post("/")).text(),
  async () => (await serving().get("/")).text(),
];

test("every heading has its mistake", () => {
  expect(headings).toHaveLength(MISTAKES.length);
});

test.each(headings.map((heading, index) => [heading, MISTAKES[index]]))(
  "%s is what Starlace says",
  async (heading, make) => {
    const warnings = collectWarnings();
    const said = await (async () => make())().catch((error) => error.message);
    const pattern = heading.replace(/[.()]/g, "\\$&").replaceAll("…", ".*");
    expect([said, ...warnings].join("\n")).toMatch(new RegExp(pattern));
  },
);
