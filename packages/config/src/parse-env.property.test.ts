import { parseEnv as parseInNode } from "node:util";
import dotenv from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Config } from "./config.ts";
import { parseEnv } from "./parse-env.ts";

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 60 });
const noise = textOf(..."Ka1=#\"' \t\r\n\\$,.e-é", "export ", "\uFEFF");

test("any text gives trimmed keys, the same for every line ending", () => {
  fc.assert(
    fc.property(noise, (text) => {
      const values = parseEnv(text);
      for (const key of values.keys()) expect(key).toMatch(/^[^\s=](?:[^=]*[^\s=])?$/);
      expect(parseEnv(text.replace(/\r\n?|\n/g, "\r\n"))).toEqual(values);
    }),
  );
});

test("quoted values read back as they were written", () => {
  const settings = fc.dictionary(fc.stringMatching(/^[A-Z_]{1,8}$/), textOf(..."a=#'` \t\n\\$é"));
  fc.assert(
    fc.property(settings, fc.constantFrom("", " ", ' # a "note"'), (values, tail) => {
      const lines = Object.entries(values).map(([key, value]) => `${key}="${value}"${tail}`);
      expect([...parseEnv(lines.join("\n"))]).toEqual(Object.entries(values));
    }),
  );
});

test("every cast gives a value or an error that names the key", () => {
  const casts = fc.constantFrom("str", "int", "float", "bool", "list", "url", "secret");
  fc.assert(
    fc.property(fc.oneof(noise, fc.string(), fc.webUrl()), casts, (text, cast) => {
      let value: unknown;
      try {
        value = new Config({ environ: { KEY: text } }).get("KEY", { cast });
      } catch (error) {
        expect(error).toMatchObject({ name: "ConfigError", reason: "invalid", key: "KEY" });
        return;
      }
      expect([undefined, Number.NaN]).not.toContainEqual(value);
    }),
  );
});

test("a file gives what dotenv and Node both give", () => {
  // A # with no space before it stays in its value here, so that a colour or a password is not cut.
  const unit = fc.constantFrom(..."ab \t\"'`\\=$\n", "\\n", "\\r", " #", " # ", "\nB=");
  const files = fc.tuple(fc.constantFrom("A=", "A = ", "export A="), fc.string({ unit, maxLength: 6 }));
  fc.assert(
    fc.property(files, ([start, value]) => {
      const text = `${start}${value}\nZ=z\n`;
      const pick = (values) => JSON.stringify([values.A, values.B, values.Z]);
      fc.pre(pick(dotenv.parse(text)) === pick(parseInNode(text)));
      expect(pick(Object.fromEntries(parseEnv(text)))).toBe(pick(dotenv.parse(text)));
    }),
    { numRuns: 2000 },
  );
});
