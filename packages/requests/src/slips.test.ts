import { BackgroundTasks, Request, UploadFile, URL } from "starlace";
import { Templates } from "starlace/templating";
import { expect, test } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

test.each([
  [(request) => request.params, "There is no request.params. Write request.pathParams."],
  [(request) => request.query, "Write request.queryParams."],
  [(request) => request.ip, "Write request.client?.host."],
  [(request) => request.files, "getAll(name)"],
  [(request) => request.headers.authorization, 'Write headers.get("authorization").'],
  [(request) => request.formData, "Write request.form()."],
  [(request) => request.json({ ok: true }), "return new JSONResponse(data)"],
  [(request) => request.text("ok"), "return new PlainTextResponse(text)"],
  [(request) => request.url.pathname, "Write url.path."],
  [(request) => request.url.replace({ search: "a=1" }), 'url.replace ignores the unknown option "search"'],
  [() => new URL("./static", "file:///app/"), "Write new globalThis.URL(url, base)"],
  [() => new UploadFile("a", "a.txt"), "UploadFile ignores a string in place of its options"],
])("a habit from another framework is a warning that names the fix (%$)", (slip, message) => {
  const warnings = collectWarnings();
  slip(Request.from());
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test("an app's own request.params is kept, and gives no warning", async () => {
  const warnings = collectWarnings();
  const request = Request.from({ form: { file: new File([], "a") } });
  request.params = { id: 1 };
  await request.form();
  expect([request.params, warnings]).toEqual([{ id: 1 }, []]);
});

test("a slip that never ran throws with the fix", () => {
  expect(() => new BackgroundTasks(() => {})).toThrow("new BackgroundTasks([task])");
  const templates = new Templates({ engine: { render: (name) => name.trim() } });
  expect(() => templates.render(Request.from(), "page.html")).toThrow("write templateResponse(request, name, context)");
});
