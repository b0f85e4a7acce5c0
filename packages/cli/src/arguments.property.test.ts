import fc from "fast-check";
import { expect, test } from "vitest";
import { COMMON_FLAGS, parseArguments, SERVE_FLAGS } from "./arguments.ts";
import { UsageMistake } from "./mistake.ts";

const flags = Object.keys({ ...COMMON_FLAGS, ...SERVE_FLAGS }).map((name) => `--${name}`);
const word = fc.oneof(fc.constantFrom(...flags, "--__proto__", "--", "-p", "0", "/api"), fc.string({ unit: "binary" }));

test("any command line gives arguments, or a usage mistake", () => {
  fc.assert(
    fc.property(fc.constantFrom("serve", "routes", "constructor"), fc.array(word), (command, rest) => {
      let outcome: unknown;
      try {
        outcome = parseArguments([command, "app.ts", ...rest]);
      } catch (error) {
        outcome = error;
      }
      expect(outcome).toBeOneOf([
        "help",
        "version",
        expect.any(UsageMistake),
        expect.objectContaining({ target: "app.ts" }),
      ]);
    }),
  );
});
