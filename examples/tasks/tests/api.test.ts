import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasPostgres, startPostgres } from "../../../tests/services.ts";
import { newDatabase, PASSWORD, startInstance, Visitor, withToken } from "./instance.ts";

function upload(content, filename) {
  const body = new FormData();
  body.append("file", new File([content], filename, { type: "text/html" }));
  return { body };
}

const databases = { SQLite: async () => ({ url: newDatabase() }), ...(hasPostgres() && { PostgreSQL: startPostgres }) };

describe.each(Object.keys(databases))("the API on %s", (name) => {
  let [database, instance, ada, bob] = [];
  beforeAll(async () => {
    database = await databases[name]();
    instance = await startInstance({ DATABASE_URL: database.url });
    ada = await withToken(instance, "ada");
    bob = await withToken(instance, "bob");
  });
  afterAll(async () => {
    expect(await instance.stop()).toEqual([0, null]);
    await database.close?.();
    expect(instance.errors).toBe("");
  });
  const add = async (json, visitor = ada) => (await visitor.send("POST", "/api/tasks", { json })).json;

  test("not even the first account is an administrator, and a name is taken once", async () => {
    expect((await ada.get("/api/me")).json).toEqual({ id: 1, username: "ada", role: "member" });
    expect((await bob.get("/api/me")).json.role).toBe("member");
    expect((await ada.send("POST", "/api/users", { json: { username: "Bob", password: PASSWORD } })).status).toBe(409);
  });

  test("a task is created, read, changed and deleted", async () => {
    const created = await ada.send("POST", "/api/tasks", { json: { title: " Plan 日本 ", priority: "high" } });
    const path = created.headers.get("location");
    expect(created).toMatchObject({ status: 201, json: { title: "Plan 日本", done: false, attachments: [] } });
    expect((await ada.send("PATCH", path, { json: { done: true } })).json).toEqual({ ...created.json, done: true });
    expect((await ada.send("PATCH", path, { json: {} })).json).toEqual((await ada.get(path)).json);
    expect((await ada.send("DELETE", path)).status).toBe(204);
    expect(await ada.get(path)).toMatchObject({ status: 404, json: { detail: "No such task" } });
  });

  test("the list is filtered and paged", async () => {
    await add({ title: "Raise by 5%", done: true }, bob);
    await add({ title: "Call", notes: "About the RAISE", priority: "low" }, bob);
    const { id } = await add({ title: "Rest" }, bob);
    const titles = async (query) => (await bob.get(`/api/tasks?${query}`)).json.map((task) => task.title);
    expect(await titles("done=false")).toEqual(["Rest", "Call"]);
    expect(await titles("priority=low")).toEqual(["Call"]);
    expect(await titles("search=raise")).toEqual(["Call", "Raise by 5%"]);
    expect(await titles("search=%25")).toEqual(["Raise by 5%"]);
    expect(await titles(`before=${id}&limit=1`)).toEqual(["Call"]);
  });

  test("bad input is a 4xx that names the field", async () => {
    const refused = await ada.send("POST", "/api/tasks", { json: { title: "a\0", priority: "urgent" } });
    expect([refused.status, Object.keys(refused.json.messages.json)]).toEqual([422, ["title", "priority"]]);
    expect((await ada.get("/api/tasks?done=perhaps")).json.messages.query).toHaveProperty("done");
    expect((await ada.send("POST", "/api/tasks", { form: { title: "Plan" } })).status).toBe(415);
    expect((await ada.get(`/api/tasks/${Number.MAX_SAFE_INTEGER}`)).status).toBe(404);
  });

  test("an attachment comes back byte for byte, as a download", async () => {
    const { id } = await add({ title: "Read" });
    const content = Buffer.alloc(2e6, "<script>\xff\0", "latin1");
    const added = await ada.send("POST", `/api/tasks/${id}/attachments`, upload(content, "résumé-日本.html"));
    expect((await ada.get(`/api/tasks/${id}`)).json.attachments).toEqual([
      { id: added.json.id, filename: "résumé-日本.html", size: 2e6 },
    ]);
    const { bytes, headers } = await ada.get(added.headers.get("location"));
    expect(bytes.equals(content)).toBe(true);
    expect(headers.get("content-type")).toBe("application/octet-stream");
    expect(headers.get("content-disposition")).toMatch(/^attachment; .*r%C3%A9sum/);

    await ada.send("DELETE", `/api/tasks/${id}`);
    expect((await ada.get(added.headers.get("location"))).status).toBe(404);
  });

  test("an empty file is kept, and one past 10 MB is refused", async () => {
    const path = `/api/tasks/${(await add({ title: "Sizes" })).id}/attachments`;
    const empty = await ada.send("POST", path, upload("", "empty.txt"));
    expect(await ada.get(empty.headers.get("location"))).toMatchObject({ status: 200, text: "" });
    expect((await ada.send("POST", path, upload(Buffer.alloc(1e7 + 1), "big"))).status).toBe(422);
  });

  test("another user's tasks and attachments do not exist", async () => {
    const task = `/api/tasks/${(await add({ title: "Private" })).id}`;
    const attachment = (await ada.send("POST", `${task}/attachments`, upload("x", "a"))).headers.get("location");
    const attempts = [
      ["GET", task],
      ["PATCH", task, { json: { title: "Mine" } }],
      ["POST", `${task}/attachments`, upload("x", "b")],
      ["DELETE", task],
      ["GET", attachment],
      ["DELETE", attachment],
    ];
    for (const attempt of attempts) expect((await bob.send(...attempt)).status).toBe(404);
    expect((await ada.get(task)).json).toMatchObject({ title: "Private", attachments: [{ filename: "a" }] });
  });

  test("a WebSocket hears of its own user's changes only", async () => {
    const { socket, next } = await ada.connect("/api/live");
    const heard = next();
    await add({ title: "Not for ada" }, bob);
    const task = await add({ title: "Live" });
    expect(await heard).toEqual({ type: "created", task });
    const [deleted] = await Promise.all([next(), ada.send("DELETE", `/api/tasks/${task.id}`)]);
    expect(deleted).toEqual({ type: "deleted", id: task.id });
    socket.close();
  });

  test("a missing or revoked token is a 401", async () => {
    const stranger = new Visitor(instance);
    expect((await stranger.get("/api/tasks")).headers.get("www-authenticate")).toMatch(/^Bearer/);
    await expect(stranger.connect("/api/live")).rejects.toThrow("401");
    const credentials = { username: "bob", password: PASSWORD };
    expect((await stranger.send("POST", "/api/tokens", { json: { ...credentials, password: "no" } })).status).toBe(400);

    const { id, token } = (await stranger.send("POST", "/api/tokens", { json: credentials })).json;
    stranger.headers.authorization = `Bearer ${token}`;
    expect((await ada.send("DELETE", `/api/tokens/${id}`)).status).toBe(404);
    const closed = once((await stranger.connect("/api/live")).socket, "close");
    expect((await stranger.send("DELETE", `/api/tokens/${id}`)).status).toBe(204);
    expect((await closed)[0]).toBe(1008);
    expect((await stranger.get("/api/tasks")).status).toBe(401);
  });
});
