import { HTTPConnection, NoMatchFound } from "starlace";
import { describe, expect, test } from "vitest";
import { call } from "./bare-host.ts";
import { buildRouter } from "./route-table.ts";
import { expected, loadVectors, outcome } from "./vectors.ts";

const labelOf = (error) => (error instanceof NoMatchFound ? "no-match" : "invalid-value");

for (const table of loadVectors("url-for").cases) {
  describe(table.id, () => {
    for (const lookup of table.lookups) {
      test(lookup.id, async () => {
        const { name, params } = lookup;
        const reached = [];
        const router = buildRouter(table, (_, scope) => reached.push(new HTTPConnection(scope)));
        await call(router, { rootPath: table.rootPath, ...lookup.request });
        expect(reached).toHaveLength(1);
        const reverse = () => ({
          path: `${router.urlPathFor(name, params)}`,
          url: `${reached[0].urlFor(name, params)}`,
        });
        expect(await outcome(reverse, labelOf)).toEqual(expected(lookup));
      });
    }
  });
}
