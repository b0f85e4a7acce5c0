import { readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { findFiles, packageNames, readManifest, root } from "../../scripts/repository.ts";

/** A package imports only those before it. */
const ORDER = `
  types  datastructures exceptions  requests responses websockets  dispatch routing application
  middleware config staticfiles templating sessions otel passwords auth jwt totp tokens oidc passkeys
  validation api openapi  host server llhttp fetch connect testclient  kysely redis  cli starlace`
  .trim()
  .split(/\s+/);

const sourcesOf = (directory) => findFiles(/\/src\/.*(?<!\.test|\.test-d)\.ts$|\/bin\/.*\.js$/, directory);
const read = (file) => readFileSync(join(root, file), "utf8");
const importsOf = (text) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const isPackage = (specifier) => !/^(\.|node:)/.test(specifier);

/** What a file loads as soon as it is loaded itself: no types, and no `import()`. */
function eagerImportsOf(file) {
  return ts
    .createSourceFile(file, read(file), ts.ScriptTarget.Latest)
    .statements.filter((node) => node.moduleSpecifier && !node.isTypeOnly && !node.importClause?.isTypeOnly)
    .map((node) => node.moduleSpecifier.text);
}

function violation(directory, file, specifier) {
  if (specifier.startsWith(".")) {
    return normalize(join(dirname(file), specifier)).startsWith(`${directory}/`) ? undefined : "leaves its package";
  }
  if (!isPackage(specifier)) return undefined;
  const { dependencies, peerDependencies, devDependencies, imports } = readManifest(directory);
  if (specifier.startsWith("#")) return specifier in { ...imports } ? undefined : "is not declared";
  const name = packageOf(specifier);
  const [, inner] = /^@starlace\/(.*)/.exec(name) ?? [];
  const [group, outer] = directory.split("/");
  if (inner && group === "packages" && ORDER.indexOf(inner) >= ORDER.indexOf(outer)) return "goes against the layers";
  if (inner && name !== specifier) return "is not a public entry";
  const declared = { ...dependencies, ...(file.endsWith(".inlined.ts") ? devDependencies : peerDependencies) };
  return name in declared ? undefined : "is not declared";
}

function findCycle(file, trail = [], done = new Set()) {
  if (trail.includes(file)) return [...trail.slice(trail.indexOf(file)), file];
  if (done.has(file)) return undefined;
  done.add(file);
  for (const specifier of eagerImportsOf(file).filter((each) => each.startsWith("."))) {
    const cycle = findCycle(join(dirname(file), specifier), [...trail, file], done);
    if (cycle) return cycle;
  }
}

test("every package has a place in the layers", () => {
  expect(packageNames().sort()).toEqual(ORDER.toSorted());
});

test.each([
  ["@starlace/routing", "goes against the layers"],
  ["@starlace/types/src/app.ts", "is not a public entry"],
  ["../../types/src/app.ts", "leaves its package"],
  ["zod", "is not declared"],
])("importing %s from requests %s", (specifier, reason) => {
  expect(violation("packages/requests", "packages/requests/src/request.ts", specifier)).toBe(reason);
});

describe.each([...ORDER.map((name) => `packages/${name}`), "examples/tasks", "examples/custom-stack"])(
  "%s",
  (directory) => {
    const imports = sourcesOf(directory).flatMap((file) =>
      importsOf(read(file)).map((specifier) => ({ file, specifier })),
    );

    test("imports only what its layer and its manifest allow", () => {
      const found = imports.map((each) => ({ ...each, reason: violation(directory, each.file, each.specifier) }));
      expect(found.filter(({ reason }) => reason)).toEqual([]);
    });

    if (directory.startsWith("packages/")) {
      test("declares no Starlace package that it does not import", () => {
        const declared = Object.keys(readManifest(directory).dependencies ?? {}).filter((name) =>
          name.startsWith("@starlace/"),
        );
        expect(declared.filter((name) => !imports.some(({ specifier }) => specifier === name))).toEqual([]);
      });
    } else {
      test("has no import cycle", () => {
        expect(findCycle(`${directory}/src/main.ts`)).toBeUndefined();
      });
    }
  },
);

test("nothing in the root of starlace loads a Node module or busboy before it needs it", () => {
  const eager = ORDER.slice(0, ORDER.indexOf("middleware") + 1)
    .flatMap((name) => sourcesOf(`packages/${name}`))
    .flatMap((file) => eagerImportsOf(file).map((specifier) => `${file}: ${specifier}`));
  expect(eager.filter((line) => /(?<!\.inlined\.ts): (node:|.*busboy)/.test(line))).toEqual([]);
});
