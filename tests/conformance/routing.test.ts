import { beforeEach, describe, expect, test } from "vitest";
import { collectWarnings } from "../warnings.ts";
import { absoluteLocation, call } from "./bare-host.ts";
import { buildRouter } from "./route-table.ts";
import { expected, loadVectors } from "./vectors.ts";

// Many tables have a route that an earlier one hides.
beforeEach(() => void collectWarnings());

for (const table of loadVectors("routing").cases) {
  describe(table.id, () => {
    for (const request of table.requests) {
      test(request.id, async () => {
        const answer = {};
        const router = buildRouter(table, (endpoint, { pathParams, rootPath }) => {
          Object.assign(answer, { endpoint, params: { ...pathParams }, rootPath: rootPath || undefined });
        });
        const { status, headers } = await call(router, { rootPath: table.rootPath, ...request });
        if (status === 307) answer.location = absoluteLocation(headers.get("location"), request);
        if (status === 405) answer.allowUnion = headers.get("allow").split(", ");
        expect({ status, ...answer }).toEqual({ ...expected(request), allow: undefined });
      });
    }
  });
}
