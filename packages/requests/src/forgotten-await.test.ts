import { setImmediate } from "node:timers/promises";
import { FormData, Request, UploadFile } from "starlace";
import { parse } from "starlace/validation";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";

const failing = (headers = {}) =>
  new Request({ type: "http", headers: Object.entries(headers) }, async () => ({ type: "http.disconnect" }));
const refusing = (type) =>
  new Request({ type: "http", extensions: { [type]: {} } }, undefined, () => Promise.reject(1));
const gone = () =>
  new UploadFile({
    size: 1,
    read: () => ({ [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new Error("gone")) }) }),
  });

test.each([
  ["json() of invalid JSON", () => Request.from({ body: "{" }).json()],
  ["text() of invalid text", () => Request.from({ body: Uint8Array.of(0xff) }).text()],
  ["body() after a disconnect", () => failing().body()],
  ["form() after a disconnect", () => failing({ "content-type": "multipart/form-data; boundary=B" }).form()],
  ["form() past a limit", () => Request.from({ form: { a: 1 } }).form({ maxFields: 0 })],
  ["stream().next()", () => failing().stream().next()],
  ["sendEarlyHints()", () => refusing("http.response.early_hint").sendEarlyHints("</a>")],
  ["sendPushPromise()", () => refusing("http.response.push").sendPushPromise("/a")],
  ["parse()", () => parse(Request.from(), { query: z.object({ a: z.int() }) })],
  ["upload.text()", () => new UploadFile(Uint8Array.of(0xff)).text()],
  ["upload.bytes()", () => gone().bytes()],
  ["upload.arrayBuffer()", () => gone().arrayBuffer()],
  ["upload.toStandard()", () => gone().toStandard()],
  ["form.toStandard()", () => new FormData({ a: gone() }).toStandard()],
])("%s rejects only for whoever awaits it", async (_, start) => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => process.off("unhandledRejection", unhandled));
  const forgotten = start();
  // The same work, begun later, has failed by the time that the forgotten one has.
  await expect(start()).rejects.toBeDefined();
  await setImmediate();
  expect(unhandled).not.toHaveBeenCalled();
  await expect(forgotten).rejects.toBeDefined();
});

test("a save that fails is a warning only when nobody awaits it", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await expect(gone().save(7)).rejects.toThrow("needs a path");
  expect(warn).not.toHaveBeenCalled();
  gone().save(7);
  await vi.waitFor(() => expect(warn).toHaveBeenCalledWith(expect.stringContaining("Write await upload.save()")));
});
