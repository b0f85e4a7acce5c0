// Rehearses two releases, on a copy of the built packages and a registry on loopback. Needs `npm run build` first.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expectHello, PACKAGE_MANAGERS, Project } from "./installs/project.ts";
import { startRegistry } from "./installs/registry.ts";
import { packageNames, readManifest, root } from "./repository.ts";

/** A reserved name, which stands in for the repository's address. */
const ADDRESS = "https://git.example/starlace";

const registry = await startRegistry();
const names = packageNames().map((folder) => readManifest(`packages/${folder}`).name);

const copy = new Project("checkout");
for (const path of ["LICENSE", "pnpm-workspace.yaml", ".changeset", "scripts", "packages"]) {
  const filter = (file: string) => !/packages.[\w-]+.(node_modules|src)$/.test(file);
  cpSync(join(root, path), join(copy.path, path), { recursive: true, filter });
}
symlinkSync(join(root, "node_modules"), join(copy.path, "node_modules"));
copy.write("package.json", { ...readManifest("."), repository: ADDRESS });
copy.write(".npmrc", `${registry.url.replace("http:", "")}/:_authToken=anything\n`);
copy.run("git", "init", "--quiet");

/** Does what CONTRIBUTING.md says, and gives the versions that the registry then has of each package. */
async function release(): Promise<Map<string, string[]>> {
  const script = (name: string, ...args: string[]) =>
    copy.run(process.execPath, "--import", "tsx", `scripts/release/${name}.ts`, ...args);
  script("version");
  script("pack");
  script("publish", `--registry=${registry.url}`, `--@starlace:registry=${registry.url}`);
  return new Map(await Promise.all(names.map(async (name) => [name, await registry.versionsOf(name)] as const)));
}

/** Only the scoped packages come from the rehearsal's registry. */
function newProject(name: string): Project {
  const project = new Project(name);
  project.write("package.json", { name: "project", private: true, type: "module" });
  project.write(".npmrc", `@starlace:registry=${registry.url}/\n`);
  return project;
}

const readIn = (project: Project, file: string) => readFileSync(join(project.path, "node_modules", file), "utf8");

const first = await release();
for (const [name, versions] of first) assert.equal(versions.length, 1, `${name} was not published`);
for (const folder of packageNames()) {
  assert.ok(existsSync(join(copy.path, "packages", folder, "CHANGELOG.md")), `${folder} needs a first changeset`);
}
console.log(`Published ${first.size} packages`);

for (const manager of PACKAGE_MANAGERS) {
  const project = newProject(manager);
  project.run(manager, "add", "@starlace/routing", "@starlace/responses", "@starlace/server");
  project.copy("tests/install/app/pieces.js");
  await project.serve([process.execPath, "pieces.js"], expectHello);
  const lock = { npm: "package-lock.json", pnpm: "pnpm-lock.yaml", yarn: "yarn.lock", bun: "bun.lock" }[manager];
  assert.doesNotMatch(readIn(project, `../${lock}`), /@starlace\/(middleware|application)/);
  assert.equal(JSON.parse(readIn(project, "@starlace/routing/package.json")).repository.url, `git+${ADDRESS}.git`);
  assert.ok(readIn(project, "@starlace/routing/README.md").includes(`(${ADDRESS}/blob/HEAD/docs/`));
  console.log(`${manager}: installed three packages from the registry, and served a request`);
}

copy.write(".changeset/trial.md", '---\n"@starlace/sessions": minor\n---\n\nA trial feature.\n');
const second = await release();
const changed = names.filter((name) => second.get(name)?.length !== 1);
assert.deepEqual(changed, ["@starlace/sessions"]);

const project = newProject("update");
project.run("npm", "install", "@starlace/auth", "@starlace/sessions");
assert.match(readIn(project, "@starlace/sessions/CHANGELOG.md"), /^- A trial feature\.$/m);
assert.ok(!existsSync(join(project.path, "node_modules/@starlace/auth/node_modules/@starlace")), "two copies");
console.log(
  `Released sessions ${second.get("@starlace/sessions")?.at(-1)} alone. The others kept their versions, and take it`,
);
await registry.close();
