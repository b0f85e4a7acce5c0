import { setImmediate } from "node:timers/promises";
import {
  BackgroundTasks,
  EventStreamResponse,
  FileResponse,
  HTTPException,
  JSONResponse,
  RedirectResponse,
  Response,
  StreamingResponse,
  toResponse,
} from "starlace";
import { expect, onTestFinished, test, vi } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

function cookieOf(change: (response: Response) => void): string | null {
  const response = new Response();
  change(response);
  return response.headers.get("set-cookie");
}

test.each([
  ["__Host-id", {}, /; Path=\/;.*; Secure/],
  ["__secure-id", {}, /; Secure/],
  ["__Host-Http-id", {}, /; HttpOnly; Secure/],
  ["id", { partitioned: true }, /; Secure/],
  ["id", { sameSite: "none" }, /; Secure/],
  ["id", {}, /GMT; SameSite=Lax$/],
])("deleting %s with %j has what browsers demand", (name, options, expected) => {
  expect(cookieOf((response) => response.deleteCookie(name, options))).toMatch(expected);
});

test("a prefixed cookie is set as Secure", () => {
  expect(cookieOf((response) => response.setCookie("__Host-id", "1"))).toBe(
    "__Host-id=1; Path=/; Secure; SameSite=Lax",
  );
});

test.each([
  [() => new Response().setCookie("a", "1", { sameSite: "none" }), "needs secure: true"],
  [() => new Response().setCookie("__Host-a", "1", { secure: false }), "needs secure: true"],
  [() => new Response().setCookie("__Host-a", "1", { path: "/app" }), 'needs the path "/"'],
  [() => new Response().setCookie("a", "1", { maxAge: 86_400_000 }), "It counts seconds"],
  [() => new Response().setCookie("a", "x".repeat(4096)), "over 4,096 bytes"],
  [() => new Response().setCookie("a", { id: 1 }), "was given a plain object"],
  [() => new JSONResponse(1, { status_code: 201 }), 'JSONResponse ignores the option "status_code". Write status.'],
  [() => new Response("", { contentType: "text/csv" }), "Write mediaType."],
  [() => new JSONResponse({ tags: new Set([1]) }), "would send an instance of Set as {}"],
  [() => new RedirectResponse(301), "Write new RedirectResponse(url, { status })"],
  [() => new FileResponse("a.txt", { root: "public" }), "Use StaticFiles"],
])("a slip that still gives a response is a warning (%$)", (slip, message) => {
  const warnings = collectWarnings();
  slip();
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test("what is written rightly gives no warning", () => {
  const warnings = collectWarnings();
  const response = new JSONResponse({ empty: {}, text: "{}" }, { status: 201, own: true });
  response.setCookie("a", "x".repeat(4095), { maxAge: 365 * 86_400, sameSite: "none", secure: true });
  response.deleteCookie("__Host-a");
  expect(warnings).toEqual([]);
});

test("an error that is returned is to be thrown", () => {
  expect(() => toResponse(new HTTPException(404))).toThrow("Throw it instead.");
});

test.each([
  (promise) => new Response(promise),
  (promise) => new Response("", { background: promise }),
  (promise) => new Response("", { headers: { a: promise } }),
  (promise) => new Response().setCookie("a", promise),
  (promise) => new JSONResponse(promise),
  (promise) => new JSONResponse({ tasks: promise }),
  (promise) => new JSONResponse([promise]),
  (promise) => new RedirectResponse(promise),
  (promise) => new StreamingResponse(promise),
  (promise) => new EventStreamResponse(promise),
  (promise) => new FileResponse(promise),
  (promise) => new BackgroundTasks().addTask(promise),
  (promise) => toResponse(promise),
])("a promise in place of a value is named, and its rejection does not end the process (%$)", async (use) => {
  const [messages, unhandled] = [collectWarnings(), vi.fn()];
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => process.off("unhandledRejection", unhandled));
  try {
    use(Promise.reject(new Error("late")));
  } catch (error) {
    messages.push(error.message);
  }
  await setImmediate();
  expect(messages).toEqual([expect.stringMatching(/promise/i)]);
  expect(unhandled).not.toHaveBeenCalled();
});
