import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMON_FLAGS, parseArguments, SERVE_FLAGS } from "./arguments.ts";

test("options go before or after the file, with a space or an equals sign", () => {
  expect(parseArguments(["serve", "--host", "::1", "app.ts", "--port=0", "--reload"])).toMatchObject({
    target: "app.ts",
    host: "::1",
    port: 0,
    reload: true,
    shutdownTimeout: 1000,
  });
});

test.each([
  ["", undefined],
  ["--proxy-strips-root-path", true],
  ["--proxy-strips-root-path true", true],
  ["--proxy-strips-root-path=false", false],
  ["--proxy-strips-root-path false", false],
  ["--no-proxy-strips-root-path", false],
])("the switch %j is %s", (words, proxyStripsRootPath) => {
  const argv = ["serve", ...words.split(" ").filter(Boolean), "app.ts"];
  expect(parseArguments(argv)).toMatchObject({ target: "app.ts", proxyStripsRootPath });
});

test.each([
  ["", "Give a command"],
  ["app.ts", 'no command "app.ts"'],
  ["serve", "starlace serve app.ts"],
  ["serve a.ts b.ts", "takes one file"],
  ["serve a.ts --port", "needs a value"],
  ["serve a.ts --port --reload", "needs a value"],
  ["serve a.ts --port 65536", "from 0 to 65535"],
  ["serve a.ts --port 0x50", "whole number"],
  ["serve a.ts --workers 0", "from 1"],
  ["serve a.ts --workers -1", "from 1"],
  ["serve a.ts --reload=false", "takes no value"],
  ["serve a.ts --root-path api", "such as /api"],
  ["serve a.ts --tls-cert c.pem", "needs --tls-key"],
  ["serve a.ts --http2", "needs --tls-cert"],
  ["serve a.ts --watch pages", "needs --reload"],
  ["serve a.ts --unix-socket s --port 1", "not both"],
  ["serve a.ts --engine bun", "node or llhttp"],
  ["serve a.ts --batch-requests=no", "true or false"],
  ["new", "starlace new my-app"],
  ["new a b", "takes one folder"],
  ["new a --reload", "an option of serve"],
  ["routes a.ts --port 1", "an option of serve"],
])("starlace %s is refused", (line, message) => {
  expect(() => parseArguments(line.split(" ").filter(Boolean))).toThrow(message);
});

test("the manual describes every option", () => {
  const manual = readFileSync(new URL("../../../docs/cli.md", import.meta.url), "utf8");
  expect(Object.keys({ ...COMMON_FLAGS, ...SERVE_FLAGS }).filter((name) => !manual.includes(`--${name}`))).toEqual([]);
});
