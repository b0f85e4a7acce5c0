import { HTTPException, status, statusPhrase } from "@starlace/exceptions";
import { expect, test } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

test("the detail defaults to the status phrase", () => {
  const error = new HTTPException(404);
  expect(error).toMatchObject({ name: "HTTPException", status: 404, detail: "Not Found", message: "Not Found" });
  expect("cause" in error).toBe(false);
});

test("it carries a detail, headers and a cause", () => {
  const cause = new Error("expired");
  const error = new HTTPException(401, { detail: "", headers: new Headers({ "WWW-Authenticate": "Bearer" }), cause });
  expect([error.detail, error.headers.get("www-authenticate"), error.cause]).toEqual(["", "Bearer", cause]);
});

test("only a 5xx has a stack trace, and other errors keep theirs", () => {
  expect(new HTTPException(404).stack).not.toMatch(/\n\s+at /);
  expect(new HTTPException(503).stack).toMatch(/\n\s+at /);
  expect(new Error("later").stack).toMatch(/\n\s+at /);
});

test("a wrong argument throws with the fix", () => {
  expect(() => new HTTPException(404, "No such task")).toThrow("new HTTPException(404, { detail })");
  for (const wrong of [199, 600, 404.5, "404"]) expect(() => new HTTPException(wrong)).toThrow(RangeError);
  expect(() => new HTTPException(400, { headers: { a: "x\r\nb: y" } })).toThrow(/line break/);
});

test("each named status has its number and a phrase", () => {
  for (const [name, code] of Object.entries(status)) {
    expect(name.split("_")[1]).toBe(`${code}`);
    if (name.startsWith("HTTP_") && code !== 306) expect(statusPhrase(code), name).not.toBe(statusPhrase(599));
  }
});

test.each([
  [{ message: "No such task" }, /\{ detail \}/],
  [new Error("No such task"), /\{ detail \}/],
  [{ res: "a response" }, /unknown option "res".*detail, headers, cause/],
  [{ detail: { field: "title" } }, /JSONResponse/],
])("the options %o are warned of once, and no message reaches the client", (options, fix) => {
  const warnings = collectWarnings();
  new HTTPException(404, options);
  expect(new HTTPException(404, options).detail).not.toBe("No such task");
  expect(warnings).toEqual([expect.stringMatching(fix)]);
});

test("a subclass may pass on options of its own", () => {
  const warnings = collectWarnings();
  new (class extends HTTPException {})(409, { detail: "Taken", field: "name" });
  expect(warnings).toEqual([]);
});
