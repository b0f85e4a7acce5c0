import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { clientOf } from "./client.ts";
import { FEATURES } from "./features.ts";
import { RUNTIMES, start } from "./runtimes.ts";

/** `bash tests/runtimes/run` names the others. Without it, only the Node that runs the tests is tried. */
const names = (process.env.RUNTIMES ?? "node").split(" ");

const manual = readFileSync(new URL("../../docs/runtimes.md", import.meta.url), "utf8");
const [columns, , ...rows] = /^\| Feature .*?\n\n/ms
  .exec(manual)[0]
  .trim()
  .split("\n")
  .map((line) => line.slice(2, -2).split(" | "));

test("the manual's table has a row for each feature that is tested, and no other", () => {
  expect(rows.map(([feature]) => feature)).toEqual(Object.keys(FEATURES));
});

describe.each(names)("on %s", (name) => {
  let server: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    server = await start(name);
  });
  afterAll(() => server?.stop());

  for (const row of rows) {
    const check = FEATURES[row[0]];
    if (row[columns.indexOf(RUNTIMES[name].column)] === "yes") {
      test(`${row[0]}: works`, ({ onTestFailed }) => {
        onTestFailed(() => console.error(server.errors()));
        return check(clientOf(server.url, 20_000));
      });
    } else {
      test(`${row[0]}: does not work, as the manual says`, async () => {
        await expect(check(clientOf(server.url, 2000))).rejects.toThrow();
      });
    }
  }
});
