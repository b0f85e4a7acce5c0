import { Request } from "@starlace/requests";
import { describe, expect, test } from "vitest";

const MiB = 1024 * 1024;
const part = (parameters, content = "x", header = "") =>
  `--B\r\nContent-Disposition: form-data; ${parameters}\r\n${header && `${header}\r\n`}\r\n${content}\r\n`;
const utf8 = (text) => Buffer.from(text).toString("latin1");

/** `binary` holds one byte per character. */
function post(binary, type = "multipart/form-data; boundary=B") {
  return Request.from({ body: Buffer.from(binary, "latin1"), headers: { "content-type": type } });
}
const formOf = (...parts) => post(`${parts.join("")}--B--`).form();

test("an upload has its name, type and the part's own headers", async () => {
  const header = "Content-Type: Text/CSV; charset=windows-1252\r\nX-Checksum: abc";
  const upload = (await formOf(part(`name="f"; filename="${utf8("résumé-日本.txt")}"`, "\x80", header))).get("f");
  expect(upload).toMatchObject({ filename: "résumé-日本.txt", contentType: "text/csv", size: 1 });
  expect([upload.headers.get("x-checksum"), await upload.text()]).toEqual(["abc", "€"]);
});

test.each([
  [`filename="plain.txt"; filename*=UTF-8''%E6%8A%A5.txt`, "报.txt"],
  [`filename*=utf-8''%C3%83%C2%A9; filename="plain.txt"`, "Ã©"],
  [`filename*=iso-8859-1'fr'caf%E9`, "café"],
  [`filename*=utf-8''..%2F..%2Fx`, "x"],
  ['filename="../.."', ""],
  ['filename=""', ""],
  ['FILENAME="a\\"b";', 'a"b'],
])("%s names the file %j", async (parameter, filename) => {
  expect((await formOf(part(`name="f"; ${parameter}`))).get("f").filename).toBe(filename);
});

test("a part is a file exactly when it has a filename", async () => {
  const form = await formOf(
    part('name="a"', "1", "Content-Type: application/octet-stream"),
    part('name="b; filename=c"', "2"),
    part('name=""', "3"),
  );
  expect(form.toJSON()).toEqual({ a: "1", "b; filename=c": "2", "": "3" });
});

test.each([
  ["utf-8", utf8("Ã©"), "Ã©"],
  ["iso-8859-1", utf8("é"), "Ã©"],
  ["windows-1252", "\x80", "€"],
  ["Shift_JIS", "\x93\xfa\x96\x7b", "日本"],
  ["utf-16be", "\0a", "a"],
  ["klingon", "\xe9", "é"],
])("a field's own charset %s is honoured, once", async (charset, content, text) => {
  expect((await formOf(part('name="a"', content, `Content-Type: text/plain; charset=${charset}`))).get("a")).toBe(text);
});

test("a _charset_ field and a byte order mark are honoured", async () => {
  const form = await formOf(
    part('name="_charset_"', "ISO-8859-2"),
    part('name="a"', "\xb3"),
    part('name="b"', utf8("\uFEFFé")),
  );
  expect([form.get("a"), form.get("b")]).toEqual(["ł", "é"]);
});

test.each([
  ["boundary=----=_Part/0", "----=_Part/0"],
  ["boundary=B;", "B"],
  ['BOUNDARY="a\\b"; charset=utf-8', "a\\b"],
])("the boundary is found in %s", async (parameter, boundary) => {
  const body = `${part('name="a"')}--B--`.replaceAll("--B", `--${boundary}`);
  expect((await post(body, `multipart/form-data; ${parameter}`).form()).get("a")).toBe("x");
});

test.each(["boundary=", 'boundary=""', `boundary=${"b".repeat(257)}`])(
  "a useless boundary is a 400 (%#)",
  async (parameter) => {
    await expect(post("", `multipart/form-data; ${parameter}`).form()).rejects.toThrow("no valid boundary");
  },
);

test.each([
  ["no Content-Disposition", "--B\r\nContent-Type: text/plain\r\n\r\nx\r\n"],
  ["no name", part('filename="a"')],
  ["an unclosed name", part('name="a')],
  ["another disposition", part('name="a"').replace("form-data", "attachment")],
  ["a filename* that cannot be decoded", part(`name="a"; filename*=klingon''a`)],
  ["the boundary inside its content", part('name="a"; filename="a"', "first\r\n--Bsecond")],
  ["no end to its headers", '--B\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\n'],
  ["a header of more than 16 KiB", part(`name="${"a".repeat(17_000)}"`)],
])("a part with %s is a 400, not dropped or cut", async (_, broken) => {
  for (const parts of [[broken], [broken, part('name="b"')]]) {
    await expect(formOf(...parts)).rejects.toMatchObject({ status: 400, detail: expect.stringContaining("malformed") });
  }
});

test("parts after the closing boundary are ignored", async () => {
  const form = await post(`${part('name="a"')}--B--\r\n${part('name="b"').repeat(3)}--B--`).form();
  expect(form.keys()).toEqual(["a"]);
});

describe("limits", () => {
  const multipart = (body) => post(`${body}--B--`);
  const urlencoded = (body) => post(body, "application/x-www-form-urlencoded");
  const fields = (size, field) => Array.from({ length: 20 }, (_, n) => field(Math.floor((size + n) / 20))).join("");

  test.each([
    ["maxFields", 1000, 400, (count) => multipart(part('name="a"').repeat(count))],
    ["maxFields", 1000, 400, (count) => urlencoded("a&&".repeat(count))],
    ["maxFiles", 1000, 400, (count) => multipart(part('name="a"; filename="a"').repeat(count))],
    ["maxPartSize", MiB, 400, (size) => multipart(part('name="a"', "x".repeat(size)))],
    ["maxPartSize", MiB, 400, (size) => urlencoded(`a=${"x".repeat(size - 1)}`)],
    ["maxBodySize", 10 * MiB, 413, (size) => multipart(fields(size, (n) => part('name="a"', "x".repeat(n))))],
    ["maxBodySize", 10 * MiB, 413, (size) => urlencoded(fields(size, (n) => `${"x".repeat(n - 1)}&`))],
  ])("%s allows %d and refuses one more with %d (%#)", async (name, limit, status, build) => {
    expect((await build(limit).form()).size).toBeGreaterThan(0);
    await expect(build(limit + 1).form()).rejects.toMatchObject({ status, detail: expect.stringContaining(name) });
  });

  test.each([true, false])("maxMultipartSize counts the whole body (declared: %s)", async (declared) => {
    const body = `${part('name="a"; filename="a"')}--B--`;
    const headers = { "content-type": "multipart/form-data; boundary=B" };
    const read = (maxMultipartSize) =>
      Request.from({ headers, body: declared ? body : [...body] }).form({ maxMultipartSize });
    expect((await read(body.length)).size).toBe(1);
    await expect(read(body.length - 1)).rejects.toMatchObject({ status: 413 });
  });

  test("each read of one form is held to its own limits", async () => {
    const request = multipart(part('name="a"', "long").repeat(2));
    await expect(request.form({ maxFields: 1 })).rejects.toThrow("maxFields");
    expect((await request.form({ maxPartSize: Infinity })).getAll("a")).toEqual(["long", "long"]);
    await expect(request.form({ maxPartSize: 3 })).rejects.toThrow("maxPartSize");
  });
});

test("a name arrives as the platform's FormData was given it, whatever its characters", async () => {
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  const names = ['the "final" plan.txt', "a\r\nb", "a\tb", "100%.txt", "%41%0a", "報告 🎉", ...ascii];
  for (const name of names.flatMap((each) => [`a${each}`, `a${each}${each}b`])) {
    const form = new FormData();
    form.append(name, new File(["x"], name));
    const [[field, file]] = await Request.from(
      new globalThis.Request("http://a/", { method: "POST", body: form }),
    ).form();
    expect([field, file.filename]).toEqual([name, name.split(/[/\\]/).at(-1)]);
  }
});
