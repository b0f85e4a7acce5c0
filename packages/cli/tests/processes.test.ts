import { renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test, vi } from "vitest";
import { appSource, createProject, getText, PATIENCE, repository, useInstalledCommand } from "./project.ts";

useInstalledCommand();
vi.setConfig({ testTimeout: 120_000 });

const CLEANS_UP = 'onShutdown: () => console.log("cleaned up")';
const count = (text: string, part: string) => text.split(part).length - 1;
const answers = (url: string) => expect.poll(() => getText(url), PATIENCE);

async function pidsAt(url: string, wanted: number): Promise<number[]> {
  const pids = new Set<number>();
  await expect.poll(async () => pids.add(Number(await getText(url))).size, PATIENCE).toBe(wanted);
  return [...pids];
}

test("workers share a port, and one that crashes is replaced", async () => {
  const command = createProject({ "app.ts": appSource("process.pid") }).start("serve app.ts --port 0 --workers 2");
  const url = await command.url();
  const first = await pidsAt(url, 2);
  process.kill(first[0], "SIGKILL");
  await command.prints(/Worker \d+ was ended by SIGKILL/);
  const second = await pidsAt(url, 2);
  expect(new Set([command.pid, ...first, ...second]).size).toBe(4);
  expect((await command.stop()).code).toBe(0);
});

test("a replacement that keeps failing waits longer each time, and then serves the same port", async () => {
  const before = 'import { existsSync } from "node:fs";\nif (existsSync("down")) throw new Error("Down");';
  const project = createProject({ "app.ts": appSource("process.pid", { before }) });
  const command = project.start("serve app.ts --port 0 --workers 1");
  const url = await command.url();
  project.write({ down: "" });
  process.kill(Number(await getText(url)), "SIGKILL");
  await command.prints(/Down.* in 200 ms.*\n.*Down.* in 400 ms/);
  rmSync(`${project.folder}/down`);
  await answers(url).toMatch(/^\d+$/);
});

test.each([
  ["SIGTERM", 0, (pid) => process.kill(pid, "SIGTERM")],
  ["Ctrl-C", 0, (pid) => process.kill(-pid, "SIGINT")],
  ["a killed primary", null, (pid) => process.kill(pid, "SIGKILL")],
])("after %s every worker finishes its request, cleans up and ends", async (_name, code, signal) => {
  const answer =
    '(console.log("busy"), await new Promise((resolve) => process.on("SIGTERM", () => setTimeout(resolve, 200, "done"))))';
  const project = createProject({ "app.ts": appSource(answer, { options: CLEANS_UP }) });
  const command = project.start("serve app.ts --port 0 --workers 2");
  const url = await command.url();
  const busy = [getText(url), getText(url)];
  await command.prints(/busy\nbusy/);
  signal(command.pid);
  expect(await Promise.all(busy)).toEqual(["done", "done"]);
  const result = await command.ended;
  expect([result.code, count(result.stdout, "cleaned up"), result.stderr]).toEqual([code, 2, ""]);
});

test("a primary that is killed while workers start leaves none behind", async () => {
  const app = 'console.log("loading"); await new Promise(() => setInterval(() => {}, 1000));';
  const command = createProject({ "app.ts": app }).start("serve app.ts --port 0 --workers 2");
  await command.prints(/loading/);
  expect((await command.stop("SIGKILL")).code).toBeNull();
});

test.each([
  [appSource("1", { options: 'onStartup() { throw new Error("No database"); }' }), /Cannot start: No database/],
  ["process.exit(3);", /exited with code 3 before it was serving/],
])("workers that fail at start-up end the command with the cause, once", async (app, cause) => {
  const result = await createProject({ "app.ts": app }).run("serve app.ts --port 0 --workers 2");
  expect(result).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^starlace: .*\n$/) });
  expect(result.stderr).toMatch(cause);
});

test("a failed clean-up in a worker is a failed exit", async () => {
  const app = appSource("1", { options: 'onShutdown() { throw new Error("Unsaved"); }' });
  const command = createProject({ "app.ts": app }).start("serve app.ts --port 0 --workers 1");
  await command.url();
  expect(await command.stop()).toMatchObject({ code: 1, stderr: expect.stringContaining("Unsaved") });
});

test("--reload follows edits on one port, and waits out a syntax error and a missing module", async () => {
  const app = appSource("word", { before: 'import { word } from "./lib/word.ts";', options: CLEANS_UP });
  const project = createProject({ "app.ts": app, "lib/word.ts": 'export const word = "one";' });
  const command = project.start("serve app.ts --port 0 --reload");
  const url = await command.url();
  // As an editor that saves by replacing the file.
  project.write({ "lib/.saving": 'export const word = "two";' });
  renameSync(`${project.folder}/lib/.saving`, `${project.folder}/lib/word.ts`);
  await answers(url).toBe("two");
  expect(command.output.stdout).toMatch(/lib\/word.ts changed. Restarting.\n(?:GET.*\n)*cleaned up/);

  project.write({ "lib/word.ts": "export const word = ;" });
  await command.prints(/Unexpected ";".*\nWaiting for a change/);
  project.write({ "lib/word.ts": 'export { word } from "../new/deep/word.ts";' });
  await command.prints(/Cannot find module.*\nWaiting for a change/);
  project.write({ "new/deep/word.ts": 'export const word = "three";' });
  await answers(url).toBe("three");
  expect((await command.stop("SIGINT")).code).toBe(0);
});

test("--reload watches what is imported, the env file and --watch, and not what the app writes", async () => {
  const before = `import { readFileSync } from "node:fs";
import data from "../shared/data.json" with { type: "json" };
const page = readFileSync("pages/a.html", "utf8");`;
  const shared = createProject({ "data.json": '"a"' });
  const source = appSource("[data, process.env.WORD, page]", { before }).replace("../shared", shared.folder);
  const project = createProject({ "app.ts": source, ".env": "WORD=a", "pages/a.html": "a" });
  const command = project.start("serve app.ts --port 0 --reload --env-file .env --watch pages");
  const url = await command.url();
  shared.write({ "data.json": '"b"' });
  await answers(url).toBe("b,a,a");
  project.write({ ".env": "WORD=b" });
  await answers(url).toBe("b,b,a");
  project.write({ "pages/a.html": "b", "db.json": "{}", "node_modules/x/index.js": "", "data/app.sqlite": "" });
  await answers(url).toBe("b,b,b");
  expect(command.output.stdout).not.toMatch(/db.json|node_modules|sqlite/);
});

test("--reload with workers starts from a broken app, and runs from source under --import tsx", async () => {
  const project = createProject({
    "app.ts": "const x = ;",
    "bin.ts": `import { main } from "${repository}packages/cli/src/index.ts";\nmain();`,
  });
  const script = ["--import", createRequire(import.meta.url).resolve("tsx"), "bin.ts"];
  const env = { TSX_TSCONFIG_PATH: `${repository}tsconfig.json` };
  const command = project.start("serve app.ts --port 0 --reload --workers 2", { script, env });
  await command.prints(/Waiting for a change/);
  project.write({ "app.ts": appSource("process.pid") });
  expect(await pidsAt(await command.url(), 2)).not.toContain(command.pid);
  expect((await command.stop()).code).toBe(0);
});

test("--reload watches the file that a Config reads, also before it exists", async () => {
  const before = 'import { Config } from "starlace/config";\nconst word = new Config("conf/.env").get("WORD");';
  const project = createProject({ "app.ts": appSource("word", { before }), "conf/other": "" });
  const command = project.start("serve app.ts --port 0 --reload");
  await command.prints(/WORD is missing.*\nWaiting for a change/);
  project.write({ "conf/.env": "WORD=one" });
  const url = await command.url();
  project.write({ "conf/.env": "WORD=two" });
  await answers(url).toBe("two");
});

test.each(["", "--workers 1"])("signals that keep coming change nothing about the exit (%s)", async (flags) => {
  const app = appSource("1", { options: CLEANS_UP });
  const command = createProject({ "app.ts": app }).start(`serve app.ts --port 0 ${flags}`);
  await command.url();
  const timer = setInterval(command.stop, 2);
  const { code, stdout } = await command.ended.finally(() => clearInterval(timer));
  expect([code, count(stdout, "cleaned up")]).toEqual([0, 1]);
});

test.each(["", "--workers 1"])("a clean-up that never ends is a logged failure (%s)", async (flags) => {
  const app = appSource("1", { options: "onShutdown: () => new Promise(() => {})" });
  const command = createProject({ "app.ts": app }).start(`serve app.ts --port 0 --shutdown-timeout 0 ${flags}`);
  await command.url();
  expect(await command.stop()).toMatchObject({ code: 1, stderr: expect.stringMatching(/lifespan's clean-up/) });
});
