import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { clientOf } from "./client.ts";
import { FEATURES } from "./features.ts";
import { LIMITS } from "./limits.ts";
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

test("each cell of the table is yes or no, and each no has a check of its own", () => {
  const others = rows.flatMap(([feature, ...cells]) =>
    cells.flatMap((cell, index) => (cell === "yes" ? [] : [[columns[index + 1], feature, cell]])),
  );
  const checked = Object.entries(LIMITS).flatMap(([column, checks]) =>
    Object.keys(checks).map((feature) => [column, feature, "no"]),
  );
  expect(others.sort()).toEqual(checked.sort());
});

describe.each(names)("on %s", (name) => {
  let server: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    server = await start(name);
  });
  afterAll(() => server?.stop());

  for (const row of rows) {
    const [feature] = row;
    const { column } = RUNTIMES[name];
    const answer = row[columns.indexOf(column)];
    test(`${feature}: ${answer}`, ({ onTestFailed }) => {
      onTestFailed(() => console.error(server.errors()));
      const client = clientOf(server.url, 20_000);
      return answer === "yes" ? FEATURES[feature](client) : LIMITS[column][feature](client, server.errors);
    });
  }
});
