import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { JSONResponse, Request, requestResponse, StreamingResponse, type UploadFile } from "starlace";
import { TestClient } from "starlace/testclient";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";

const MiB = 1024 * 1024;
const HEAD = '--B\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n';
const headers = { "content-type": "multipart/form-data; boundary=B" };
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(`${tmpdir()}/spool-`);
  vi.stubEnv("TMPDIR", folder);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** The temporary files in use: by name, or on Linux by descriptor. */
function temporaryFiles() {
  if (process.platform !== "linux") return readdirSync(folder).length;
  const isOurs = (descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`).startsWith(folder);
    } catch {
      return false;
    }
  };
  return readdirSync(folder).length + readdirSync("/proc/self/fd").filter(isOurs).length;
}

/** Posts, and waits for the request's clean-up. `inspect` gets the form. */
async function post(options, inspect, background) {
  const app = requestResponse(async (request) => {
    const form = await request.form();
    return new JSONResponse((await inspect(form)) ?? null, { background: () => background?.(form) });
  });
  await using client = new TestClient(app);
  const response = await client.post("/", options);
  return response.ok ? await response.json() : response.status;
}

const filesOf = (...contents) => ({
  form: { f: contents.map((bytes) => new File([bytes], "a.png", { type: "image/png" })) },
});

test("files go to disk past 1 MiB in total, into one file that is gone afterwards", async () => {
  const half = new Uint8Array(MiB / 2);
  expect(await post(filesOf(half, half), temporaryFiles)).toBe(0);
  expect(await post(filesOf(half, half, "x"), temporaryFiles)).toBe(1);
  expect(temporaryFiles()).toBe(0);
});

test("an upload lasts through the background task, and then says why it is gone", async () => {
  const content = randomBytes(3 * MiB);
  let upload: UploadFile;
  await post(
    filesOf(content),
    () => {},
    async (form) => {
      upload = form.get("f");
      await upload.save(`${folder}/saved/a`);
    },
  );
  expect(readFileSync(`${folder}/saved/a`).equals(content)).toBe(true);
  await expect(upload.bytes()).rejects.toThrow("removed when its request ended");
});

test("a removed upload never shows a later request's file", async () => {
  let stale: Blob;
  await post(filesOf(new Uint8Array(2 * MiB)), (form) => {
    stale = new Blob([form.get("f")]);
  });
  const read = () =>
    stale.text().then(
      () => "read",
      () => "refused",
    );
  expect(await post(filesOf(new Uint8Array(2 * MiB).fill(1)), read)).toBe("refused");
});

test("nothing is left after a missing closing boundary or an endpoint that throws", async () => {
  expect(await post({ headers, body: [HEAD, new Uint8Array(3 * MiB)] }, () => {})).toBe(400);
  await expect(post(filesOf(new Uint8Array(2 * MiB)), () => Promise.reject(new Error("boom")))).rejects.toThrow("boom");
  expect(temporaryFiles()).toBe(0);
});

test("nothing is left after half an upload and a disconnect", async () => {
  const messages = [Buffer.from(HEAD), new Uint8Array(2 * MiB), new Uint8Array(2 * MiB)];
  const receive = async () =>
    messages.length > 0
      ? { type: "http.request", body: messages.shift(), moreBody: true }
      : { type: "http.disconnect" };
  const request = new Request({ type: "http", headers: Object.entries(headers) }, receive);
  await expect(request.form()).rejects.toThrow("The client disconnected.");
  expect(temporaryFiles()).toBe(0);
});

test("a temporary folder that cannot be written is the server's error", async () => {
  vi.stubEnv("TMPDIR", `${folder}/missing`);
  await expect(post(filesOf(new Uint8Array(3 * MiB)), () => {})).rejects.toThrow("ENOENT");
});

describe.each([
  ["in memory", 1000],
  ["on disk", 2 * MiB],
])("an upload %s", (_, size) => {
  const content = randomBytes(size);
  const bytesOf = async (source) => Buffer.from(await source.arrayBuffer());
  const second = (inspect) =>
    post(filesOf("another file first", content, "and one after"), (form) => inspect(form.getAll("f")[1]));
  const viaForm = async (...entry) => {
    const form = new FormData();
    form.append("f", ...entry);
    return (await new Response(form).formData()).get("f");
  };

  test.each([
    ["its own methods", (upload) => upload],
    ["a fetch body", (upload) => new Response(upload)],
    ["a standard FormData", (upload) => viaForm(upload)],
    ["a standard FormData, under another name", (upload) => viaForm(upload, "other.png")],
    ["a new File", (upload) => new File([upload], "copy")],
    ["its slices", (upload) => new Blob([upload.slice(0, 7), upload.slice(3).slice(4)])],
    ["toStandard", (upload) => upload.toStandard()],
    ["a StreamingResponse", (upload) => new StreamingResponse(upload).toStandard()],
  ])("has its content in %s", async (_, convert) => {
    expect(await second(async (upload) => (await bytesOf(await convert(upload))).equals(content))).toBe(true);
  });

  test("is a file to a schema, with its size and type", async () => {
    const schemas = [z.file().min(size).max(size).mime("image/png"), z.file().max(size - 1)];
    expect(await second((upload) => schemas.map((schema) => schema.safeParse(upload).success))).toEqual([true, false]);
  });
});
