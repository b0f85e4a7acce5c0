import { once } from "node:events";
import { existsSync } from "node:fs";
import { get } from "node:http";
import { connect } from "node:http2";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { makeCertificate } from "../../../tests/hosts/certificate.ts";
import manifest from "../package.json" with { type: "json" };
import { appSource, createProject, getText, useInstalledCommand } from "./project.ts";

useInstalledCommand();
vi.setConfig({ testTimeout: 120_000 });

test("--help and --version print and succeed", async () => {
  const { run } = createProject({});
  expect(await run("--version")).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: "" });
  expect(await run("serve --help")).toMatchObject({ code: 0, stdout: expect.stringContaining("--workers <number>") });
});

test.each(["SIGTERM", "SIGINT"])("serve runs TypeScript, logs requests, and cleans up on %s", async (signal) => {
  const before = "enum Word { Hello = 'hello' }\nsetInterval(() => {}, 1000);";
  const app = appSource("Word.Hello", { before, options: 'onShutdown: () => console.log("cleaned up")' });
  const command = createProject({ "app.ts": app }).start("serve app.ts --port 0");
  expect(await getText(await command.url())).toBe("hello");
  const stdout = expect.stringMatching(/^Starlace is serving on http:\/\/127.0.0.1:\d+\nGET \/ 200 .*\ncleaned up\n$/);
  expect(await command.stop(signal)).toEqual({ code: 0, stdout, stderr: "" });
});

test("--env-file comes before the app, the last file and the environment win, and --root-path applies", async () => {
  const before = "const { A, B, C } = process.env;";
  const command = createProject({
    "app.ts": appSource('[A, B, C, request.urlFor("home").path]', { before }),
    ".env": "A=first\nB=first\nC=first",
    ".env.local": "B=last",
  }).start("serve app.ts -p 0 --env-file .env --env-file=.env.local --root-path /api/ --no-access-log", {
    env: { C: "set" },
  });
  const url = await command.url();
  for (const path of ["/", "/api/"]) expect(await getText(url + path)).toBe("first,last,set,/api/");
  expect((await command.stop()).stdout).not.toContain("GET");
});

test.each([
  ["--proxy-strips-root-path", "/users/7"],
  ["--no-proxy-strips-root-path", "/users/users/7"],
])("with %s, a route that repeats the root path is at %s", async (flag, path) => {
  const app = appSource("request.url.path").replace('"/"', '"/users/{id}"');
  const url = await createProject({ "app.ts": app }).start(`serve app.ts -p 0 --root-path /users ${flag}`).url();
  expect(await getText(url + path)).toBe("/users/users/7");
});

test("TLS files serve HTTPS, with HTTP/2 on request", async () => {
  const { key, cert } = makeCertificate();
  const project = createProject({ "app.ts": appSource("request.url.scheme"), "key.pem": key, "cert.pem": cert });
  const url = await project.start("serve app.ts --port 0 --tls-cert cert.pem --tls-key key.pem --http2").url();
  const session = connect(url, { ca: cert });
  expect(await text(session.request()).finally(() => session.close())).toBe("https");
});

test.each(["", "--workers 2"])("a Unix socket is served, replaced when stale, and removed (%s)", async (flags) => {
  const project = createProject({ "app.ts": appSource('"local"') });
  const socketPath = `${project.folder}/app.sock`;
  const killed = project.start("serve app.ts --unix-socket app.sock");
  await killed.url();
  await killed.stop("SIGKILL");
  const command = project.start(`serve app.ts --unix-socket app.sock ${flags}`);
  expect(await command.url()).toBe("unix:app.sock");
  expect(await text((await once(get({ socketPath }), "response"))[0])).toBe("local");
  expect([(await command.stop()).code, existsSync(socketPath)]).toEqual([0, false]);
});

const ROUTED = `import { Host, HTTPEndpoint, Mount, PlainTextResponse, Route, Starlace, WebSocketRoute } from "starlace";
const ok = () => new PlainTextResponse("ok");
class Task extends HTTPEndpoint { get() { return ok(); } delete() { return ok(); } }
console.log("Loading");
setInterval(() => {}, 1000);
export const app = new Starlace({ routes: [
  new Mount("/api", [new Route("/tasks", ok, { methods: ["POST"], name: "add" }), new Route("/tasks/{id:int}", Task)], { name: "api" }),
  new WebSocketRoute("/live", () => {}),
  new Mount("/files", ok(), { name: "files" }),
  new Host("{org}.example", [new Route("/", ok)]),
], onStartup() { throw new Error("Not for listing"); } });`;

test("routes prints a table, and only that, without starting the app", async () => {
  expect(await createProject({ "app.ts": ROUTED }).run("routes app.ts")).toEqual({
    code: 0,
    stderr: "Loading\n",
    stdout: `METHODS            PATH                 NAME
POST               /api/tasks           api:add
GET, HEAD, DELETE  /api/tasks/{id:int}  api:Task
WEBSOCKET          /live
*                  /files/{path:path}   files
GET, HEAD          {org}.example/       ok
`,
  });
});

test("openapi prints a whole document, however long", async () => {
  const many = `${ROUTED}\nfor (let n = 0; n < 1000; n++) app.get("/page" + n, () => ok());`;
  const { code, stdout } = await createProject({ "app.ts": many }).run("openapi app.ts");
  expect(code).toBe(0);
  expect(Object.keys(JSON.parse(stdout).paths)).toEqual(expect.arrayContaining(["/api/tasks/{id}", "/page999"]));
});

const EMPTY = 'import { Starlace } from "starlace";\n';

test.each([
  ["a named export", "my#app.ts:api", { "my#app.ts": `${EMPTY}export const api = new Starlace();` }],
  [
    "app, beside another default",
    "a.mjs",
    { "a.mjs": `${EMPTY}export const app = new Starlace(); export default {};` },
  ],
  ["TypeScript in a CommonJS package", "a.ts", { "package.json": "{}", "a.ts": appSource("1") }],
  ["made by the default export", "a.mjs", { "a.mjs": `${EMPTY}export default async () => new Starlace();` }],
  [
    "made by createApp",
    "a.ts",
    { "a.ts": `${EMPTY}export const createApp = (options?: {}) => new Starlace(options);` },
  ],
  [
    "made by a named export",
    "a.mjs:make",
    { "a.mjs": `${EMPTY}export function make({ a, ...b } = {}) { return new Starlace(b); }` },
  ],
  ["a promise", "a.mjs", { "a.mjs": `${EMPTY}export default Promise.resolve(new Starlace());` }],
  ["a CommonJS module", "a.cjs", { "a.cjs": 'module.exports = new (require("starlace").Starlace)();' }],
])("the app can be %s", async (_name, target, files) => {
  const result = await createProject(files).run(`routes ${target}`);
  expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining("METHODS") });
});

test.each([
  ["serve app.ts --prot 1", "", 2, /no option --prot/],
  ["serve missing.ts", "", 1, /no file missing.ts/],
  ["serve missing.ts --reload", "", 1, /no file missing.ts/],
  ["serve .", "", 1, /is a folder/],
  ["serve app.ts", "export const x = 1;", 1, /exports no app/],
  ["serve app.ts:api", "export const x = 1;", 1, /no export named api/],
  ["serve app.ts", "export default {};", 1, /a plain object, which is not an app/],
  ["serve app.ts", "export default function createApp() {}", 1, /returned undefined/],
  ["serve app.ts", "export default (settings) => settings.port;", 1, /called without arguments.*port/],
  ["serve app.ts", "export default () => new Promise(() => {});", 1, /nothing will settle/],
  ["serve app.ts", "export class app { constructor(routes) {} }", 1, /exports a class/],
  ["serve app.ts", "const x = ;", 1, /app.ts:1:10.*Unexpected ";"/],
  ["serve app.ts", '\nthrow new Error("No\\nluck");', 1, /Cannot load app.ts: No luck \(app.ts:2\)/],
  ["serve app.ts", 'import "./gone.ts";', 1, /Cannot find module .*gone.ts/],
  [
    "serve app.ts -p 0",
    appSource("1", { options: 'onStartup() { throw new Error("No database"); }' }),
    1,
    /No database/,
  ],
  ["serve app.ts --tls-cert app.ts --tls-key app.ts", "", 1, /PEM certificate/],
  ["serve app.ts --engine llhttp", appSource("1"), 1, /npm install @starlace\/llhttp/],
  ["new .", "", 1, /is not empty/],
  ["new app.ts", "", 1, /is a file/],
  ["new app.ts/inside", "", 1, /Cannot write/],
  ["routes app.ts", "export default (...all) => {};", 1, /lists no routes/],
  ["routes app.ts", "export default (scope, receive, send) => {};", 1, /lists no routes/],
])("%s with %j fails with one line", async (args, source, code, message) => {
  const result = await createProject({ "app.ts": source }).run(args);
  expect(result).toEqual({ code, stdout: "", stderr: expect.stringMatching(/^starlace: .*\n$/) });
  expect(result.stderr).toMatch(message);
});

test("a missing env file fails with one line, which may be Node's own", async () => {
  const { code, stderr } = await createProject({ "app.ts": "" }).run("serve app.ts --env-file gone.env");
  expect(code).toBeOneOf([1, 9]);
  expect(stderr).toMatch(/^.*gone.env.*\n$/);
});

test("--traceback adds the stack", async () => {
  const { stderr } = await createProject({ "app.ts": 'throw new Error("No luck");' }).run("serve app.ts --traceback");
  expect(stderr).toMatch(/\n\s+at .*app.ts:1/);
});

test.each(["", "--workers 2", "--reload"])("a port that is taken fails with one line (%s)", async (flags) => {
  const taken = createServer().listen(0, "127.0.0.1");
  await once(taken, "listening");
  onTestFinished(() => void taken.close());
  const result = await createProject({ "app.ts": appSource("1") }).run(
    `serve app.ts -p ${taken.address().port} ${flags}`,
  );
  expect(result).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^starlace: .*already in use.*\n$/) });
});
