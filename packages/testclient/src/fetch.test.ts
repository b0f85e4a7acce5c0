import { JSONResponse, RedirectResponse, Route, Router } from "starlace";
import { expect, test } from "vitest";
import { TestClient } from "./index.ts";

const echo = async (request) =>
  new JSONResponse([request.method, request.headers.get("x-a"), request.cookies.id, await request.text()]);
const app = new Router([
  new Route("/echo", echo, { methods: ["PUT"] }),
  new Route("/old", () => new RedirectResponse("/echo"), { methods: ["PUT"] }),
]);

test("fetch takes a path or a standard Request, and sends the client's cookies", async () => {
  const { fetch } = new TestClient(app, { cookies: { id: "7" } });
  const init = { method: "PUT", headers: { "x-a": "b" }, body: "text" };
  expect(await (await fetch("/old", init)).json()).toEqual(["PUT", "b", "7", "text"]);
  expect(await (await fetch(new Request("http://testserver/echo", init))).json()).toEqual(["PUT", "b", "7", "text"]);
  expect((await fetch("/old", { ...init, redirect: "manual" })).status).toBe(307);
  await expect(fetch("/old", { ...init, redirect: "error" })).rejects.toThrow(TypeError);
});
