const SETTINGS = `import { Config } from "starlace/config";

/** Reads every setting at once, from the environment or else from .env, so that a bad one stops the start. */
export function readSettings(config = new Config({ envFile: ".env" })) {
  return {
    host: config.get("HOST", { default: "127.0.0.1" }),
    port: config.get("PORT", { cast: "int", default: 8000 }),
    debug: config.get("DEBUG", { cast: "bool", default: false }),
  };
}
`;

const TASKS = `import { Route } from "starlace";
import { endpoint, reply } from "starlace/api";
import { z } from "zod";

const NewTask = z.object({ title: z.string().min(1), done: z.boolean().default(false) });
const Task = NewTask.extend({ id: z.int() }).meta({ id: "Task" });
const Problem = z.object({ detail: z.string() });

export type Task = z.infer<typeof Task>;

/** The routes for tasks. The schemas check what comes in and what goes out, and fill the page at /docs. */
export function taskRoutes(tasks: Map<number, Task>) {
  return [
    new Route(
      "/tasks",
      endpoint({ summary: "List the tasks", responses: { 200: z.array(Task) } }, () => [...tasks.values()]),
    ),
    new Route(
      "/tasks",
      endpoint({ summary: "Add a task", json: NewTask, responses: { 201: Task } }, (_request, { json }) => {
        const task = { id: tasks.size + 1, ...json };
        tasks.set(task.id, task);
        return task;
      }),
      { methods: ["POST"] },
    ),
    new Route(
      "/tasks/{id:int}",
      endpoint(
        { summary: "Read a task", responses: { 200: Task, 404: Problem } },
        (request) => tasks.get(request.pathParams.id) ?? reply(404, { detail: "No such task" }),
      ),
    ),
  ];
}
`;

const app = (name: string) => `import { Mount, RedirectResponse, Route, Starlace } from "starlace";
import { apiDocs, openapi } from "starlace/openapi";
import { readSettings } from "./settings.ts";
import { type Task, taskRoutes } from "./tasks.ts";

/** Makes the app and all that it stores, so that each test can have one of its own. */
export function createApp(settings = readSettings()) {
  const tasks = new Map<number, Task>();
  return new Starlace({
    debug: settings.debug,
    routes: [
      new Route("/", () => new RedirectResponse("docs/"), { includeInSchema: false }),
      ...taskRoutes(tasks),
      new Route("/openapi.json", openapi({ title: "${name}", version: "0.1.0" })),
      new Mount("/docs", apiDocs()),
    ],
  });
}
`;

const MAIN = `import { serve } from "starlace/server";
import { createApp } from "./app.ts";
import { readSettings } from "./settings.ts";

const settings = readSettings();
const server = await serve(createApp(settings), { host: settings.host, port: settings.port, signals: true });
console.log(\`Serving on \${server.url}\`);
`;

const TEST = `import assert from "node:assert/strict";
import { test } from "node:test";
import { Config } from "starlace/config";
import { TestClient } from "starlace/testclient";
import { createApp } from "./app.ts";
import { readSettings } from "./settings.ts";

const settings = readSettings(new Config({ environ: {} }));

test("a task that is added can be read back", async () => {
  await using client = await TestClient.start(createApp(settings));
  const added = await client.post("/tasks", { json: { title: "Plan" } });
  assert.equal(added.status, 201);
  assert.deepEqual(await (await client.get("/tasks/1")).json(), { id: 1, title: "Plan", done: false });
});

test("a task without a title is refused", async () => {
  await using client = await TestClient.start(createApp(settings));
  assert.equal((await client.post("/tasks", { json: {} })).status, 422);
  assert.deepEqual(await (await client.get("/tasks")).json(), []);
});
`;

const readme = (name: string, manager: string) => `# ${name}

An API built with Starlace. Run \`${manager} install\` first.

| Command | What it does |
| --- | --- |
| \`${manager} run dev\` | Serves the API and its docs, at http://127.0.0.1:8000/docs, and restarts when a file changes |
| \`${manager} run start\` | Serves it on \`PORT\`. In a container, also set \`HOST=0.0.0.0\` |
| \`${manager} run test\` | Runs the tests |
| \`${manager} run typecheck\` | Checks the types |

Begin with \`src/tasks.ts\`, which keeps its tasks in memory. \`src/app.ts\` puts the app together, and \`src/settings.ts\`
reads the settings from the environment or from a \`.env\` file.
`;

const COMPILER_OPTIONS = {
  strict: true,
  module: "nodenext",
  target: "es2023",
  lib: ["esnext"],
  types: ["node"],
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  noEmit: true,
};

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** A new project's files, by path. `starlace` is its dependencies on Starlace. */
export function projectFiles(name: string, starlace: Record<string, string>, manager: string): Record<string, string> {
  const local = Object.entries(starlace).filter(([, source]) => source.startsWith("file:"));
  const manifest = {
    name,
    private: true,
    type: "module",
    engines: { node: ">=20.19" },
    scripts: {
      dev: "starlace serve src/app.ts --reload",
      start: "node --import tsx src/main.ts",
      test: "node --import tsx --test src/*.test.ts",
      typecheck: "tsc",
    },
    dependencies: { ...starlace, "swagger-ui-dist": "^5.20.0", tsx: "^4.20.3", zod: "^4.6.0" },
    devDependencies: { "@types/node": "^20.19.0", typescript: "^5.9.0" },
    // Only npm lets a project's own local package stand in for the one that another package asks for.
    ...(local.length > 0 && { resolutions: Object.fromEntries(local) }),
    // swagger-ui-dist would otherwise report each install to its makers.
    scarfSettings: { enabled: false },
  };
  return {
    "package.json": json(manifest),
    "tsconfig.json": json({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }),
    ".gitignore": "node_modules\n.env\n",
    "README.md": readme(name, manager),
    "src/settings.ts": SETTINGS,
    "src/tasks.ts": TASKS,
    "src/app.ts": app(name),
    "src/main.ts": MAIN,
    "src/app.test.ts": TEST,
  };
}
