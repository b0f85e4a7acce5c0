import { Request } from "starlace";
import { expect, test } from "vitest";
import { scopeOf } from "./bare-host.ts";
import { expected, loadVectors } from "./vectors.ts";

for (const vector of loadVectors("query").cases) {
  test(vector.id, () => {
    const params = new Request(scopeOf({ target: `/?${vector.query}` })).queryParams;
    const reads = expected(vector).reads.map(({ key }) => ({ key, get: params.get(key), getlist: params.getAll(key) }));
    expect({ pairs: [...params], keys: params.keys(), reads }).toEqual(expected(vector));
  });
}
