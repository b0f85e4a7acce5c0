import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { Config, ConfigError, loadEnvFile, Secret } from "@starlace/config";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

const directory = mkdtempSync(join(tmpdir(), "starlace-config-"));
afterAll(() => rmSync(directory, { recursive: true }));

let files = 0;
function envFile(content) {
  const path = join(directory, `${files++}.env`);
  writeFileSync(path, content);
  return path;
}

const fromFile = (content, options = {}) => new Config({ envFile: envFile(content), environ: {}, ...options });
const read = (text, cast) => new Config({ environ: { KEY: text } }).get("KEY", { cast });

function failureOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

describe("sources", () => {
  test("process.env is read when a setting is asked for", () => {
    onTestFinished(() => vi.unstubAllEnvs());
    const config = new Config();
    vi.stubEnv("STARLACE_TEST_PORT", "81");
    expect(config.get("STARLACE_TEST_PORT", { cast: "int" })).toBe(81);
  });

  test("the file alone can be given, as a path or a URL", () => {
    const path = envFile("STARLACE_TEST_NAME=a");
    expect(new Config(path).get("STARLACE_TEST_NAME")).toBe("a");
    expect(new Config(pathToFileURL(path)).get("STARLACE_TEST_NAME")).toBe("a");
    expect(process.env.STARLACE_TEST_NAME).toBeUndefined();
  });

  test("a missing setting names its full key, and says that the file does not exist", () => {
    const config = new Config({ envFile: join(directory, "absent"), environ: {}, prefix: "APP_" });
    const error = failureOf(() => config.get("PORT"));
    expect(error).toBeInstanceOf(ConfigError);
    expect(error).toMatchObject({ reason: "missing", key: "APP_PORT" });
    expect(error.message).toMatch(/APP_PORT is missing.*absent \(which does not exist\)/);
  });

  test("a file that cannot be read is an error", () => {
    expect(() => new Config({ envFile: directory })).toThrow(/cannot be read: EISDIR/);
  });

  test("a default of undefined makes a setting optional", () => {
    expect(new Config({ environ: {} }).get("PORT", { cast: "int", default: undefined })).toBeUndefined();
  });

  test("a default that is not text is kept from a cast function", () => {
    const config = new Config({ environ: {} });
    expect(config.get("A", { cast: JSON.parse, default: { a: 1 } })).toEqual({ a: 1 });
    expect(config.get("A", { cast: JSON.parse, default: "[1]" })).toEqual([1]);
    expect(config.get("A", { cast: "list", default: ["a,b"] })).toEqual(["a,b"]);
  });
});

describe("casts", () => {
  test("a URL keeps its password out of logs", () => {
    const url = read("postgres://ann:hunter2@db.example:5432/app", "url");
    expect([url.hostname, url.port, url.password]).toEqual(["db.example", 5432, "hunter2"]);
    expect(inspect(url) + JSON.stringify(url)).not.toContain("hunter2");
  });

  test.each(["sqlite:///app.db", "file:app.db", "redis://[::1]:6379"])("%s is a URL", (text) => {
    expect(`${read(text, "url")}`).toBe(text);
  });

  test.each(["", "example.com", "localhost:5432", "http://", "http://a:b", "http://a b"])("%j is no URL", (text) => {
    expect(() => read(text, "url")).toThrow("KEY, from the environment, must be a URL");
  });

  test("a cast function's own explanation is passed on", () => {
    const level = () => {
      throw new Error("use debug or info");
    };
    expect(() => read("loud", level)).toThrow("KEY, from the environment, is not valid: use debug or info");
  });

  test("an option that would be ignored is a warning", () => {
    const warnings = collectWarnings();
    new Config({ path: ".env", environ: { A: "1" } }).get("A", { type: "int" });
    loadEnvFile(envFile(""), { override: true });
    expect(warnings.map((warning) => /"(\w+)"/.exec(warning)[1])).toEqual(["path", "type", "override"]);
  });

  test("an asynchronous cast that fails does not end the process, and is a warning", async () => {
    const warnings = collectWarnings();
    const value = read("a", () => Promise.reject(new Error("refused")));
    await new Promise(setImmediate);
    await expect(value).rejects.toThrow("refused");
    expect(warnings).toEqual([expect.stringContaining("The cast of KEY returned a promise")]);
  });

  test("the programmer's slips are explained", () => {
    expect(() => loadEnvFile()).toThrow('Write loadEnvFile(".env")');
    expect(() => read("false", Boolean)).toThrow('Use cast: "bool"');
    expect(() => read("1", "integer")).toThrow('Unknown cast "integer"');
    expect(() => new Config().get("PORT", "int")).toThrow("takes options second");
  });
});

describe("secrets", () => {
  test("a secret shows only through reveal()", () => {
    const secret = read("hunter2", "secret");
    expect(secret).toBeInstanceOf(Secret);
    expect(secret.reveal()).toBe("hunter2");
    const shown = [
      `${secret}`,
      JSON.stringify({ secret }),
      inspect(secret, { customInspect: false, showHidden: true }),
    ];
    expect([...shown, inspect({ secret })].join()).not.toContain("hunter2");
  });

  test.each(["int", "float", "bool", "list", "url", JSON.parse, Number, BigInt, (text) => new URL(text)])(
    "the refusal of %s does not print the value",
    (cast) => {
      const error = failureOf(() => read("hunter2's very long passphrase", cast));
      expect(error).toMatchObject({ reason: "invalid", key: "KEY" });
      expect(inspect(error)).not.toContain("hunter2");
    },
  );

  test("a logged Config shows no values", () => {
    expect(inspect(fromFile("A=hunter2", { environ: { B: "hunter2" } }), { showHidden: true })).not.toContain(
      "hunter2",
    );
  });
});

describe("the file", () => {
  const text = '# Settings\r\nNAME=Zoë 日本\r\nPEM="one\r\ntwo"\r\n';
  const utf16 = (content) => Buffer.from(content, "utf16le");

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE with a mark", utf16(`\uFEFF${text}`)],
    ["UTF-16BE with a mark", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16LE", utf16(text)],
    ["UTF-16BE", utf16(text).swap16()],
  ])("CRLF and %s read like a clean file", (_, bytes) => {
    const config = fromFile(bytes);
    expect([config.get("NAME"), config.get("PEM")]).toEqual(["Zoë 日本", "one\ntwo"]);
  });

  test("a legacy code page is refused by line, and read when it is named", () => {
    const bytes = Buffer.from("A=1\nNAME=Zo\xeb \x80", "latin1");
    expect(() => fromFile(bytes)).toThrow("not valid UTF-8 on line 2. Save it as UTF-8, or set the encoding option");
    expect(fromFile(bytes, { encoding: "windows-1252" }).get("NAME")).toBe("Zoë €");
  });

  test("UTF-16 appended to UTF-8 is refused", () => {
    expect(() => fromFile(Buffer.concat([Buffer.from("A=1\n"), utf16("B=2\r\n")]))).toThrow("mixes encodings");
  });

  test.each([
    ['K="a # b" # note', "a # b"],
    ['K="a" # the "b" one', "a"],
    ["K=it's # Ann's", "it's"],
    ['K="a #1",b # note', '"a #1",b'],
    ["K= # fill this in", ""],
    ["K=#f80", "#f80"],
    ["K= #note", ""],
    ['K="a"#note', "a"],
    ["K=`a 'b' \"c\"`", "a 'b' \"c\""],
    ['K="a\\nb"', "a\nb"],
    ["K='a\\nb'", "a\\nb"],
    ['K=\n"one\ntwo"', "one\ntwo"],
    ['K="C:\\data\\"', "C:\\data\\"],
    ['K="one \n\n# two\nA=3\nabc=" # note', "one \n\n# two\nA=3\nabc="],
    ['K="{\n  "a": "b"\n}"', '{\n  "a": "b"\n}'],
    ["K='one\ntwo' # Ann's", "one\ntwo"],
  ])("%j gives %j", (content, value) => {
    expect(fromFile(content).get("K")).toBe(value);
  });

  test("a value that spans lines may hold an apostrophe", () => {
    const config = fromFile(`A='{\n "name": "it's"\n}'\nB=2`);
    expect([config.get("A"), config.get("B")]).toEqual([`{\n "name": "it's"\n}`, "2"]);
  });

  test("a quote that is never closed does not swallow later settings", () => {
    const config = fromFile('A="open\nB=2\nC="three"\n# say "hi"\nD="x\ny"');
    expect(["A", "B", "C", "D"].map((key) => config.get(key))).toEqual(['"open', "2", "three", "x\ny"]);
  });
});

describe("loadEnvFile", () => {
  test("fills process.env, where what is set wins", () => {
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv("STARLACE_TEST_A", "");
    vi.stubEnv("STARLACE_TEST_B", undefined);
    loadEnvFile(envFile("STARLACE_TEST_A=file\nSTARLACE_TEST_B=file"));
    expect([process.env.STARLACE_TEST_A, process.env.STARLACE_TEST_B]).toEqual(["", "file"]);
  });

  test("refuses a file that does not exist", () => {
    expect(() => loadEnvFile(join(directory, "absent"))).toThrow("absent does not exist");
  });
});

test.each([
  ["false", { default: false }, 'Add cast: "bool"'],
  ["80", { default: 8000 }, 'Add cast: "int"'],
  ["2026-01-02", { cast: Date }, "new Date(text)"],
  ["a,b", { cast: Array }, 'Write cast: "list"'],
])("reading %j with %o is a warning that names the cast", (text, options, fix) => {
  const warnings = collectWarnings();
  new Config({ environ: { A: text } }).get("A", options);
  expect(warnings).toEqual([expect.stringContaining(fix)]);
});

test("false as the default of a text gives no warning, and a schema as a cast says what to write", () => {
  const warnings = collectWarnings();
  const config = new Config({ environ: { A: "/var/log" } });
  expect([config.get("A", { default: false }), warnings]).toEqual(["/var/log", []]);
  expect(() => config.get("A", { cast: { parse() {} } })).toThrow("schema.parse(text)");
});
