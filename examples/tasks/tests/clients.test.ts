import { execFile } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import axios from "axios";
import Database from "libsql";
import { beforeAll, expect, test } from "vitest";
import { readManifest, root } from "../../../scripts/repository.ts";
import { startInstance, withToken } from "./instance.ts";

let instance: Awaited<ReturnType<typeof startInstance>>;
beforeAll(async () => {
  instance = await startInstance();
});

test("the script drives the example through the inferred client", { timeout: 120_000 }, async () => {
  const [, ...args] = readManifest(".").scripts["start:client"].split(" ");
  const { stdout } = await promisify(execFile)(process.execPath, [...args, instance.url], { cwd: root });
  expect(stdout.trim().split("\n")).toEqual([
    expect.stringMatching(/^Registered demo-/),
    "Done: Plan the launch (high)",
    "A blank title: 422 Give the task a title.",
    "After deleting: 404 No such task",
  ]);
});

test("an axios client filters tasks, also by a list in its own syntax", async () => {
  const { headers } = await withToken(instance, "ada");
  const api = axios.create({ baseURL: `${instance.url}/api`, headers, proxy: false });
  for (const priority of ["low", "normal", "high"]) {
    await api.post("/tasks", { title: `A ${priority} one`, priority, done: priority === "high" });
  }
  const titles = async (params) => (await api.get("/tasks", { params })).data.map((task) => task.title);
  expect(await titles({ priority: ["low", "high"] })).toEqual(["A high one", "A low one"]);
  expect(await titles({ priority: ["low", "high"], done: false })).toEqual(["A low one"]);
  expect(await titles({ priority: "normal", search: "l one" })).toEqual(["A normal one"]);
});

test.each(["node", "llhttp"])(
  "on %s, a client that offers h2c creates a task",
  { timeout: 120_000 },
  async (ENGINE) => {
    const server = ENGINE === "node" ? instance : await startInstance({ ENGINE });
    const cy = await withToken(server, "cy");
    const offer = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAEAAEAA" };
    const headers = { ...cy.headers, ...offer, "content-type": "application/json" };
    const sent = request(`${server.url}/api/tasks`, { method: "POST", headers, agent: false });
    const [response] = await once(sent.end(JSON.stringify({ title: "From Java" })), "response");
    expect([response.statusCode, (await json(response)).title]).toEqual([201, "From Java"]);
    expect((await cy.get("/api/tasks")).json).toMatchObject([{ title: "From Java" }]);
  },
);

test("a request that fails after a write keeps none of it, and tells no listener", async () => {
  const bo = await withToken(instance, "bo");
  const { id } = (await bo.send("POST", "/api/tasks", { json: { title: "Before" } })).json;
  const { socket, next } = await bo.connect("/api/live");
  const heard = next();
  // The changed task then does not fit its response schema.
  const database = new Database(instance.env.DATABASE_URL);
  database.exec(`pragma busy_timeout = 5000; update tasks set priority = 'unknown' where id = ${id}`);
  expect((await bo.send("PATCH", `/api/tasks/${id}`, { json: { title: "After" } })).status).toBe(500);
  database.close();
  const repaired = await bo.send("PATCH", `/api/tasks/${id}`, { json: { priority: "low" } });
  expect(repaired.json.title).toBe("Before");
  expect(await heard).toEqual({ type: "updated", task: repaired.json });
  socket.close();
});
