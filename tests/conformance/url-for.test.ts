import { HTTPConnection, NoMatchFound } from "starlace";
import { beforeEach, describe, expect, test } from "vitest";
import { collectWarnings } from "../warnings.ts";
import { call } from "./bare-host.ts";
import { buildRouter } from "./route-table.ts";
import { expected, loadVectors, outcome } from "./vectors.ts";

/** Any other error, such as a TypeError from a slip in the router, has no label and fails the test. */
function labelOf(error) {
  if (error instanceof NoMatchFound) return "no-match";
  if (error instanceof RangeError && /^No URL for "|^The parameter "/.test(error.message)) return "invalid-value";
}

// Many tables have a route that an earlier one hides.
beforeEach(() => void collectWarnings());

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
