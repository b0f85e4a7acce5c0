import { serve } from "@starlace/server";
import { expect, test } from "vitest";
import { app } from "./app.ts";

test("a router, responses and the server are a complete stack", async () => {
  await using server = await serve(app, { port: 0 });
  const greeting = await fetch(`${server.url}/hello/w%C3%B6rld`);
  expect(await greeting.json()).toEqual({ hello: "wörld" });
  expect(greeting.headers.get("x-request-number")).toBe("1");

  const missing = await fetch(`${server.url}/nothing`);
  expect([missing.status, await missing.text()]).toEqual([404, "Not Found"]);
  expect(missing.headers.get("x-request-number")).toBe("2");
});
