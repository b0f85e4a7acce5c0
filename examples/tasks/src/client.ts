// Drives a running example through a client that is inferred from its routes: npm run start:client -- [url]
import createClient from "openapi-fetch";
import type { Paths } from "starlace/api";
import type { app } from "./app.ts";

const baseUrl = process.argv[2] ?? "http://127.0.0.1:8000";
const client = createClient<Paths<typeof app>>({ baseUrl });

function fail(step: string, error: unknown): never {
  console.error(`${step} failed: ${JSON.stringify(error)}`);
  process.exit(1);
}

client.use({ onError: () => fail("Connecting", `Nothing answers at ${baseUrl}. Run npm start first.`) });

const credentials = { username: `demo-${crypto.randomUUID().slice(0, 8)}`, password: crypto.randomUUID() };
const registered = await client.POST("/api/users", { body: credentials });
if (registered.error) fail("Registering", registered.error);
console.log(`Registered ${registered.data.username}`);

const issued = await client.POST("/api/tokens", { body: credentials });
if (issued.error) fail("Getting a token", issued.error);
client.use({ onRequest: ({ request }) => request.headers.set("authorization", `Bearer ${issued.data.token}`) });

await client.POST("/api/tasks", { body: { title: "Water the plants" } });
const added = await client.POST("/api/tasks", { body: { title: "Plan the launch", priority: "high" } });
if (added.error) fail("Adding a task", added.error);
const params = { path: { id: added.data.id } };
await client.PATCH("/api/tasks/{id}", { params, body: { done: true } });

const done = await client.GET("/api/tasks", { params: { query: { done: true } } });
console.log(`Done: ${done.data?.map((task) => `${task.title} (${task.priority})`)}`);

const blank = await client.POST("/api/tasks", { body: { title: " " } });
console.log(`A blank title: ${blank.response.status} ${blank.error?.messages.json?.title}`);

await client.DELETE("/api/tasks/{id}", { params });
const gone = await client.GET("/api/tasks/{id}", { params });
console.log(`After deleting: ${gone.response.status} ${gone.error?.detail}`);
