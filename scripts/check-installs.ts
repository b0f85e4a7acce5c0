// Installs Starlace outside the checkout in each way that the manual offers, or in those given as arguments, then
// type-checks, tests and serves an app. Needs `npm run pack` first. The git install takes the last commit.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkBundled } from "./installs/bundled.ts";
import { expectHello, PACKAGE_MANAGERS, Project } from "./installs/project.ts";
import { findFiles, packageNames, readManifest, root, tarballOf } from "./repository.ts";

const { devDependencies: versions = {} } = readManifest(".");
const devDependencies = Object.fromEntries(
  ["typescript", "tsx", "@types/node", "zod"].map((name) => [name, versions[name] ?? "*"]),
);

/** Without `skipLibCheck`, so that the published declarations are checked too. */
const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "esnext",
  lib: ["esnext"],
  noEmit: true,
  allowImportingTsExtensions: true,
};

function addTarballs(project: Project, manager: string, ...names: string[]): void {
  project.run(process.execPath, join(root, "scripts/add-tarballs.js"), ...names);
  project.run(manager, "install");
}

function typeCheckAndTest(project: Project, test: string): void {
  project.write("tsconfig.json", { compilerOptions });
  project.run("node_modules/.bin/tsc");
  project.run(process.execPath, "--import", "tsx", "--test", test);
}

async function checkApp(project: Project): Promise<void> {
  project.copy("tests/install/app/app.ts", "tests/install/app/check.ts");
  typeCheckAndTest(project, "check.ts");
  await project.serve(["node_modules/.bin/starlace", "serve", "app.ts", "--port", "0"], expectHello);
}

const WAYS: Record<string, (project: Project) => Promise<void>> = {
  async "all-tarballs"(project) {
    project.run("npm", "install", ...packageNames().map(tarballOf));
    await checkApp(project);
    await checkBundled(project);
  },
  async "custom-stack"(project) {
    const { dependencies = {} } = readManifest("examples/custom-stack");
    addTarballs(project, "npm", ...Object.keys(dependencies).filter((name) => name.startsWith("@starlace/")));
    project.copy(
      ...findFiles(/(?<!\.test)\.ts$/, "examples/custom-stack/src"),
      "tests/install/app/check-custom-stack.ts",
    );
    typeCheckAndTest(project, "check-custom-stack.ts");
    await project.serve([process.execPath, "--import", "tsx", "main.ts"], expectHello);
  },
  async git(project) {
    project.run("npm", "install", `git+${pathToFileURL(root).href.replace(/\/$/, "")}`);
    await checkApp(project);
  },
};
for (const manager of PACKAGE_MANAGERS) {
  WAYS[manager] = (project) => {
    addTarballs(project, manager, "starlace");
    return checkApp(project);
  };
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
  const check = WAYS[name];
  assert.ok(check, `The ways are ${Object.keys(WAYS).join(", ")}.`);
  const project = new Project(name);
  project.write("package.json", { name: "project", private: true, type: "module", devDependencies });
  await check(project);
  console.log(`${name}: installed, type-checked, tested and served`);
}
