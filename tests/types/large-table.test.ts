import { expect, test } from "vitest";
import { typeCheck } from "../../scripts/compile.ts";

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");

test("500 routes over 10 mounts, and 200 chained ones, are type-checked to the last", () => {
  const endpoint = "({ pathParams }) => new JSONResponse([pathParams.id.toFixed(), pathParams.slug.trim()])";
  const route = (mount, index) => `new Route("/r${mount}-${index}/{id:int}/{slug}", ${endpoint}),`;
  const source = `import { JSONResponse, Mount, Route, Starlace } from "starlace";
    const app = new Starlace({ routes: [
      ${times(10, (mount) => `new Mount("/m${mount}", [${times(50, (index) => route(mount, index))}]),`)}
    ] });
    app${times(200, (index) => `.get("/c${index}/{id:int}/{slug}", ${endpoint})`)}
      .get("/last/{id:int}/{other}", ${endpoint});`;
  const problems = typeCheck([new Map([["tests/types/generated.ts", source]])]);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(/'slug' does not exist/)]);
}, 120_000);
