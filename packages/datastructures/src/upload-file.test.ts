import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { pathToFileURL } from "node:url";
import { UploadFile } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { expect, onTestFinished, test } from "vitest";

async function temporaryFolder() {
  const folder = await mkdtemp(`${tmpdir()}/upload-file-`);
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

test("an upload can be read in every way, any number of times", async () => {
  const upload = new UploadFile("héllo", { filename: "a.txt", headers: { "content-type": "text/plain" } });
  expect(upload).toMatchObject({ filename: "a.txt", name: "a.txt", size: 6, contentType: "text/plain" });
  expect(await upload.bytes()).toEqual(new TextEncoder().encode("héllo"));
  expect((await upload.arrayBuffer()).byteLength).toBe(6);
  expect([await upload.text(), await new Response(upload.stream()).text()]).toEqual(["héllo", "héllo"]);
});

test.each([[], [2], [-3], [2, 5], [5, 2], [1, -1], [-99, 99], [1.7, 4.2], [Number.NaN, 3]])(
  "slice(%s, %s) cuts as text does",
  async (...bounds) => {
    const slice = new UploadFile("0123456789").slice(...bounds);
    const wanted = "0123456789".slice(...bounds);
    expect([slice.size, await slice.text(), await slice.slice(1).text()]).toEqual([
      wanted.length,
      wanted,
      wanted.slice(1),
    ]);
  },
);

test("text that is not UTF-8 is a 400 naming the file, unless a charset is known", async () => {
  const bytes = Uint8Array.of(0xe9);
  const error = await new UploadFile(bytes, { filename: "a.csv" }).text().catch((error) => error);
  expect(error).toBeInstanceOf(HTTPException);
  expect([error.status, error.detail]).toEqual([400, expect.stringContaining('"a.csv"')]);
  expect(await new UploadFile(bytes).text("windows-1252")).toBe("é");
  expect(await new UploadFile(bytes, { contentType: "text/csv; charset=latin1" }).text()).toBe("é");
});

test("save creates the folder and takes a path or a file URL", async () => {
  const folder = await temporaryFolder();
  await new UploadFile("one").save(`${folder}/new/a.txt`);
  await new UploadFile("two").save(pathToFileURL(`${folder}/new/a.txt`));
  expect([await readdir(`${folder}/new`), await readFile(`${folder}/new/a.txt`, "utf8")]).toEqual([["a.txt"], "two"]);
});

test("a failed save leaves the old file and nothing else", async () => {
  const folder = await temporaryFolder();
  await writeFile(`${folder}/a.txt`, "old");
  async function* read() {
    yield Uint8Array.of(1);
    throw new Error("disk failed");
  }
  await expect(new UploadFile({ size: 2, read }).save(`${folder}/a.txt`)).rejects.toThrow("disk failed");
  expect([await readdir(folder), await readFile(`${folder}/a.txt`, "utf8")]).toEqual([["a.txt"], "old"]);
});

test.each(["id,name\r\n1,Zoë\r\n", "Привет, мир\n", "名前,年齢\n太郎,20\n", "a"])(
  "%j in UTF-16 without a mark is read as text, whatever a client calls it",
  async (text) => {
    for (const bytes of [Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
      for (const contentType of ["text/csv", "text/csv; charset=utf-8", "text/csv; charset=UTF-16"]) {
        expect(await new UploadFile(bytes, { contentType }).text()).toBe(text);
      }
    }
  },
);

test("a stray NUL, or a charset that the caller names, keeps a file UTF-8", async () => {
  const text = `${"some words ".repeat(9)}\0`;
  expect(await new UploadFile(text).text()).toBe(text);
  expect(await new UploadFile("a\0b\0").text("utf-8")).toBe("a\0b\0");
});
