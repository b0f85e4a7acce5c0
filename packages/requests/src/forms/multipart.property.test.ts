import { Request } from "@starlace/requests";
import fc from "fast-check";
import { expect, test } from "vitest";

const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
const name = fc.string({ unit: fc.constantFrom(..."ab é日🌵;="), minLength: 1 });
const content = fc.string({ unit: fc.constantFrom("\r", "\n", "\r\n", "-", "\r\n--", "\r\n--Xb", "é", "x") });
const parts = fc.array(fc.record({ name, filename: fc.option(name), content }), { maxLength: 5 });

function encode(items) {
  const head = ({ name, filename }) => `name="${name}"${filename === null ? "" : `; filename="${filename}"`}`;
  const encoded = items.map(
    (item) => `--XbX\r\nContent-Disposition: form-data; ${head(item)}\r\n\r\n${item.content}\r\n`,
  );
  return `${encoded.join("")}--XbX--\r\n`;
}

/** The form's items, or the status of its refusal. */
async function parse(text, chunkSizes, type = "multipart/form-data; boundary=XbX") {
  const bytes = Buffer.from(text);
  const body = [];
  for (let at = 0; at < bytes.length; at += body.at(-1).length) {
    body.push(bytes.subarray(at, at + chunkSizes[body.length % chunkSizes.length]));
  }
  const describe = async ([name, value]) => ({
    name,
    filename: value.filename ?? null,
    content: value.filename === undefined ? value : Buffer.from(await value.bytes()).toString(),
  });
  return Request.from({ body, headers: { "content-type": type } })
    .form()
    .then(
      (form) => Promise.all([...form].map(describe)),
      (error) => error.status ?? Promise.reject(error),
    );
}

test("a multipart form parses to what was sent, however it is chunked", async () => {
  await fc.assert(
    fc.asyncProperty(parts, sizes, async (items, chunkSizes) => {
      expect(await parse(encode(items), chunkSizes)).toEqual(items);
    }),
  );
});

test("a damaged multipart body gives a form or a 400, the same however it is chunked", async () => {
  const insertion = fc.constantFrom("", "\r\n", "\r\n--XbX", "\r\n--XbX\r\n", "\r\n--XbX--", '"', " ", "\0", ":", "--");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), insertion), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(parts, edits, sizes, async (items, changes, chunkSizes) => {
      let text = encode(items);
      for (const [place, removed, inserted] of changes) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + inserted + text.slice(at + removed);
      }
      const whole = await parse(text, [Infinity]);
      expect(Array.isArray(whole) || whole === 400).toBe(true);
      expect(await parse(text, chunkSizes)).toEqual(whole);
    }),
  );
});

test("a urlencoded form parses to what was sent, however it is chunked", async () => {
  const text = fc.string({ unit: "binary" });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(text, text)), sizes, async (pairs, chunkSizes) => {
      const items = await parse(`${new URLSearchParams(pairs)}`, chunkSizes, "application/x-www-form-urlencoded");
      expect(items.map(({ name, content }) => [name, content])).toEqual(pairs);
    }),
  );
});
