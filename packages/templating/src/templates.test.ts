import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Mount, PlainTextResponse, Request, Route, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";
import { Templates, type TemplatesOptions } from "./index.ts";

function folder(files: Record<string, string | Uint8Array>): string {
  const root = mkdtempSync(join(tmpdir(), "starlace-templates-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

function site(options: TemplatesOptions, context: object = {}) {
  const templates = new Templates(options);
  const ok = () => new PlainTextResponse("ok");
  const app = new Starlace({
    routes: [
      new Route("/", (request) => templates.templateResponse(request, "page.html", context)),
      new Route("/tasks/{id:int}", ok, { name: "task" }),
      new Route("/tags/{tag}", ok, { name: "tag" }),
      new Mount("/static", new PlainTextResponse("file"), { name: "static" }),
    ],
  });
  return { templates, app, client: new TestClient(app) };
}

async function page(source: string, context: object = {}, others: Record<string, string> = {}): Promise<string> {
  const { client } = site({ directory: folder({ "page.html": source, ...others }) }, context);
  return (await client.get("/")).text();
}

describe("a page", () => {
  test("is HTML with its length, the request and the endpoint's variables", async () => {
    const directory = pathToFileURL(folder({ "page.html": "{{ request.method }} {{ word }}" }));
    const response = await site({ directory }, { word: "café" }).client.get("/");
    expect(await response.text()).toBe("GET café");
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect(response.headers.get("content-length")).toBe("9");
  });

  test("takes a response's options, and has its body at once", () => {
    const templates = new Templates({ directory: folder({ "feed.xml": "<{{ n }}/>" }) });
    const options = { status: 201, mediaType: "application/xml" };
    const response = templates.templateResponse(Request.from({ url: "/" }), "feed.xml", { n: "a" }, options);
    expect(response).toMatchObject({ status: 201, body: "<a/>", template: "feed.xml", context: { n: "a" } });
    expect(response.headers.get("content-type")).toBe("application/xml");
  });

  test("escapes text, lists and objects unless they are marked safe", async () => {
    const context = { text: `<a "b">`, list: ["<i>"], object: { toString: () => "<u>" } };
    expect(await page("{{ text }} {{ list }} {{ object }} {{ text | safe }}", context)).toBe(
      `&lt;a &quot;b&quot;&gt; &lt;i&gt; &lt;u&gt; <a "b">`,
    );
  });

  test("can put data in a script with tojson", async () => {
    const json = await page("{{ data | tojson }}", { data: { title: "</script>'&" } });
    expect(json).not.toMatch(/[<>&']/);
    expect(JSON.parse(json)).toEqual({ title: "</script>'&" });
  });

  test("extends and includes others, also by relative names", async () => {
    const others = { "a/base.html": `[{% block b %}{% endblock %}{% include "./x.html" %}]`, "a/x.html": "x" };
    expect(await page(`{% extends "a/base.html" %}{% block b %}b{% endblock %}`, {}, others)).toBe("[bx]");
  });

  test("uses filters and globals, and the first directory that has the name", async () => {
    const { client } = site({
      directory: [folder({ "page.html": `{{ site | shout }}{% include "x" %}` }), folder({ "page.html": "", x: "x" })],
      filters: { shout: (text: string) => `${text}!` },
      globals: { site: "Tasks" },
    });
    expect(await (await client.get("/")).text()).toBe("Tasks!x");
  });

  test.each([
    [false, "old"],
    [true, "new"],
  ])("with autoReload %s, shows the %s text after an edit", async (autoReload, text) => {
    const directory = folder({ "page.html": "old" });
    const { client } = site({ directory, autoReload });
    await client.get("/");
    writeFileSync(join(directory, "page.html"), "new");
    expect(await (await client.get("/")).text()).toBe(text);
  });
});

describe("url_for", () => {
  test.each([
    ["url_for('task', id=7)", "/tasks/7"],
    ["url_for('task', { id: 7 })", "/tasks/7"],
    ["url_for('tag', tag='a b' | safe)", "/tags/a%20b"],
    ["url_for('static', path='/site.css')", "/static/site.css"],
    ["url_for('task', id=7).includeQueryParams({ a: 1, b: 2 })", "/tasks/7?a=1&amp;b=2"],
  ])("%s", async (call, path) => {
    expect(await page(`{{ ${call} }}`)).toBe(`http://testserver${path}`);
  });

  test("works in an imported macro, as does request, and neither outlives the page", async () => {
    const directory = folder({
      "page.html": `{% from "macros.html" import link %}{{ link(3) }}`,
      "macros.html": "{% macro link(id) %}{{ request.method }} {{ url_for('task', id=id).path }}{% endmacro %}",
      "mail.txt": "[{{ request.method }}]",
    });
    const { client, templates } = site({ directory });
    expect(await (await client.get("/")).text()).toBe("GET /tasks/3");
    expect(templates.render("mail.txt")).toBe("[]");
  });

  test("has the root path once", async () => {
    const { app } = site({ directory: folder({ "page.html": "{{ url_for('static', path='a.css').path }}" }) });
    expect(await (await new TestClient(app, { rootPath: "/api" }).get("/")).text()).toBe("/api/static/a.css");
  });
});

describe("context processors", () => {
  test("run in order, may be asynchronous, and leave the endpoint's object alone", async () => {
    const context = Object.freeze({ a: "endpoint", b: "endpoint" });
    const { client } = site(
      {
        directory: folder({ "page.html": "{{ a }} {{ b }} {{ c }}" }),
        contextProcessors: [
          async () => ({ b: "first", c: "first" }),
          () => undefined,
          (request) => ({ c: request.method }),
        ],
      },
      context,
    );
    expect(await (await client.get("/")).text()).toBe("endpoint first GET");
  });

  test("that reject are the endpoint's error", async () => {
    const contextProcessors = [() => Promise.reject(new Error("no database"))];
    const { client } = site({ directory: folder({ "page.html": "" }), contextProcessors });
    await expect(client.get("/")).rejects.toThrow("no database");
  });
});

test("a test sees which template was rendered with what, until it stops", async () => {
  const { client, templates } = site(
    { directory: folder({ "page.html": "" }), contextProcessors: [() => ({ year: 2030 })] },
    { title: "Home" },
  );
  const capture = templates.capture();
  await client.get("/");
  capture.stop();
  await client.get("/");
  expect(capture.rendered).toMatchObject([{ template: "page.html", context: { title: "Home", year: 2030 } }]);
});

test("another engine gets the name and the whole context", async () => {
  const { client } = site({ engine: { render: async (name, context) => `${name} ${Object.keys(context)}` } }, { a: 1 });
  expect(await (await client.get("/")).text()).toBe("page.html request,url_for,a");
});

describe("however its files were saved", () => {
  const files = {
    "page.html": `{% extends "base.html" %}\n{% block b %}\né\n{% include "part.html" %}{% endblock %}\n`,
    "base.html": "<!doctype html>\n{% block b %}{% endblock %}",
    "part.html": "part\n",
  };

  test.each<[string, (text: string) => string | Uint8Array]>([
    ["clean", (text) => text],
    ["byte order mark", (text) => `\uFEFF${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("a page renders the same: %s", (_, save) => {
    const directory = folder(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])));
    expect(new Templates({ directory, trimBlocks: true }).render("page.html")).toBe("<!doctype html>\né\npart\n");
  });

  test.each(["latin1", "utf16le"] as const)("unmarked %s is refused by name", (encoding) => {
    const directory = folder({ "page.html": Buffer.from(encoding === "latin1" ? "café" : "cafe", encoding) });
    expect(() => new Templates({ directory }).render("page.html")).toThrow(/page\.html .* Save it as UTF-8/);
  });
});

describe("mistakes", () => {
  test.each([
    [`{% include "gone.html" %}`, /template not found: gone\.html/],
    [`{% include "broken.html" %}`, /broken\.html/],
    [`{% extends "broken.html" %}`, /broken\.html/],
    [`{% import "broken.html" as b %}`, /broken\.html/],
    [`{% for i in [1] %}{% include "failing.html" %}{% endfor %}`, /nowhere/],
    ["{% if %}", /page\.html/],
  ])("%s is an error of that request", async (source, message) => {
    const others = { "broken.html": "{% if %}", "failing.html": "{{ url_for('nowhere') }}" };
    await expect(page(source, {}, others)).rejects.toThrow(message);
  });

  test("no name leads outside the directory", () => {
    const root = folder({ "views/page.html": "", "views-old/secret.html": "secret" });
    const templates = new Templates({ directory: join(root, "views") });
    for (const name of ["../views-old/secret.html", join(root, "views-old/secret.html")]) {
      expect(() => templates.render(name)).toThrow("template not found");
    }
  });

  test("a missing directory, no directory, and a directory beside an engine fail at construction", () => {
    expect(() => new Templates({ directory: join(folder({}), "gone") })).toThrow(/no template directory at .*gone/);
    expect(() => new Templates({} as never)).toThrow("needs { directory }");
    expect(() => new Templates({ directory: ".", engine: { render: () => "" } } as never)).toThrow("either");
  });

  test("leaving out the request says where it goes", () => {
    const templates = new Templates({ engine: { render: () => "" } });
    expect(() => templates.templateResponse("page.html" as never, {} as never)).toThrow("request first");
  });

  test("without nunjucks, the error says what to install", async () => {
    const missing = () => {
      throw new Error("Cannot find module 'nunjucks'\nRequire stack:");
    };
    vi.resetModules();
    vi.doMock("node:module", () => ({ createRequire: () => missing }));
    onTestFinished(() => vi.doUnmock("node:module"));
    const fresh = await import("./index.ts");
    expect(() => new fresh.Templates({ directory: folder({}) })).toThrow("npm install nunjucks");
  });
});

describe("a promise", () => {
  const later = async () => "late";
  const failing = () => Promise.reject(new Error("lost"));

  test.each([
    ["{{ 1 | later }}", "The filter later"],
    ["{{ 1 | failing }}", "The filter failing"],
    ["{% if allowed() %}secret{% endif %}", "The function allowed"],
    ["{{ user.load() }}", 'The function user["load"]'],
    ["{{ user.name }}", "The property name"],
    ["{{ lists | first | first }}", "An expression"],
    ['{% include "inner.html" %}', "The function allowed"],
    ['{% extends "inner.html" %}{% block a %}{{ user.name }}{% endblock %}', "The property name"],
    ['{% from "macro.html" import show %}{{ show() }}', "The function allowed"],
  ])("in %s is an error that names its source", async (source, name) => {
    const directory = folder({
      "page.html": source,
      "inner.html": "{% block a %}{{ allowed() }}{% endblock %}",
      "macro.html": "{% macro show() %}{{ allowed() }}{% endmacro %}",
    });
    const options = { directory, filters: { later, failing }, globals: { allowed: failing } };
    const { client } = site(options, { user: { load: later, name: later() }, lists: [[later()]] });
    await expect(client.get("/")).rejects.toThrow(`${name} gave a promise`);
  });

  test("as a variable is awaited, and its failure is the request's", async () => {
    expect(await page("{{ word }}", { word: later() })).toBe("late");
    const templates = new Templates({ directory: folder({ "a.txt": "{{ word }}" }) });
    expect(await templates.render("a.txt", { word: later() })).toBe("late");
    await expect(templates.render("a.txt", { word: failing() })).rejects.toThrow("lost");
    expect(() => templates.render("a.txt", failing())).toThrow("is a promise. Await it first.");
  });
});

test("a list of promises is awaited as a variable, and refused deeper in", async () => {
  const rows = [1, 2].map(async (id) => ({ id }));
  expect(await page("{% for row in rows %}{{ row.id }}{% endfor %}", { rows })).toBe("12");
  const data = { rows };
  await expect(page("{% for row in data.rows %}{{ row.id }}{% endfor %}", { data })).rejects.toThrow("gave a promise");
  await expect(page("{{ data | tojson }}", { data })).rejects.toThrow("tojson gave a promise");
});

test("a loop over an async iterable is a warning", async () => {
  const warnings = collectWarnings();
  await page("{% for row in rows %}{{ row }}{% endfor %}", { rows: new ReadableStream() });
  expect(warnings).toEqual([expect.stringContaining("Collect its items in the endpoint")]);
});
