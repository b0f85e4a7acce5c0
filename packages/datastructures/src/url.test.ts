import { inspect } from "node:util";
import { URL, URLPath } from "@starlace/datastructures";
import { expect, test } from "vitest";

test("a password is hidden in JSON and console.log, and kept in the text", () => {
  const url = new URL("postgres://kim:s3:cr@t@db:5432/app");
  expect([url.password, `${url}`]).toEqual(["s3:cr@t", "postgres://kim:s3:cr@t@db:5432/app"]);
  expect(JSON.stringify({ url })).toBe('{"url":"postgres://kim:********@db:5432/app"}');
  expect(inspect({ url })).toBe('{ url: URL("postgres://kim:********@db:5432/app") }');
});

test("an invalid URL's error does not repeat it", () => {
  expect(() => new URL("http://kim:secret@host:port/")).toThrow(/^Invalid URL: its host or port is malformed\.$/);
});

test("it converts to and from a standard URL", () => {
  const url = new URL(new globalThis.URL("https://[::1]:8443/a?b#c"));
  expect([url.hostname, url.port, url.isSecure, url.toStandard().hash]).toEqual(["::1", 8443, true, "#c"]);
});

test("a replaced component cannot spill into another", () => {
  const url = new URL("https://app.example/").replace({ username: "a@b/", password: "c#", path: "x?y", query: "q#r" });
  expect(`${url}`).toBe("https://a%40b%2F:c%23@app.example/x%3Fy?q%23r");
});

test("query parameters are included, replaced and removed on a copy", () => {
  const url = new URL("/tasks?page=1&tag=a#top");
  expect(`${url.includeQueryParams({ page: 2, q: ["x", "y"] })}`).toBe("/tasks?tag=a&page=2&q=x&q=y#top");
  expect(`${url.replaceQueryParams({})}`).toBe("/tasks#top");
  expect(`${url.removeQueryParams("page")}`).toBe("/tasks?tag=a#top");
  expect(url.query).toBe("page=1&tag=a");
});

test.each([
  [{}, "https://app.example/api/live"],
  [{ protocol: "websocket" }, "wss://app.example/api/live"],
  [{ protocol: "http", host: "eu.example" }, "https://eu.example/api/live"],
])("a URLPath with %j becomes %s", (options, absolute) => {
  expect(`${new URLPath("/live", options).makeAbsoluteUrl("https://app.example/api/?x=1")}`).toBe(absolute);
});

test("a URLPath serialises and prints as its path", () => {
  const path = new URLPath("/a");
  expect([`${path}`, JSON.stringify(path), inspect(path)]).toEqual(["/a", '"/a"', 'URLPath("/a")']);
});
