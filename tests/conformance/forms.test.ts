import { createHash } from "node:crypto";
import { JSONResponse, requestResponse } from "starlace";
import { expect, test } from "vitest";
import { call } from "./bare-host.ts";
import { expected, loadVectors } from "./vectors.ts";

async function describeItem([name, value]) {
  if (typeof value === "string") return { name, value };
  const sha256 = createHash("sha256")
    .update(await value.bytes())
    .digest("hex");
  return { name, filename: value.filename, contentType: value.contentType, size: value.size, sha256 };
}

async function post({ contentType, limits }, chunks) {
  const app = requestResponse(async (request) => {
    const form = await request.form(limits);
    return new JSONResponse({ items: await Promise.all([...form].map(describeItem)) });
  });
  const headers = contentType === null ? [] : [["content-type", contentType]];
  const { status, body } = await call(app, { target: "/", method: "POST", headers }, chunks);
  return status === 200 ? JSON.parse(body) : { status };
}

for (const vector of loadVectors("forms").cases) {
  test(vector.id, async () => {
    const answer = structuredClone(expected(vector));
    for (const item of answer.items ?? []) if (item.contentType === null) item.contentType = "text/plain";
    const body = Buffer.from(vector.body, "base64");
    expect(await post(vector, [body])).toEqual(answer);
    expect(await post(vector, [...Array.from(body, (byte) => Uint8Array.of(byte)), new Uint8Array()])).toEqual(answer);
  });
}
