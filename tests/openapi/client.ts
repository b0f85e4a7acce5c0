import createClient from "openapi-fetch";
// The test generates this module from the running app's document.
import type { paths } from "./generated.ts";

export async function useApi(baseUrl: string): Promise<unknown> {
  const client = createClient<paths>({ baseUrl, headers: { authorization: "Bearer secret" } });
  const added = await client.POST("/api/tasks", { body: { title: "Plan" } });
  const id: number = added.data?.id ?? 0;
  const listed = await client.GET("/api/tasks", { params: { query: { done: false, id: [id] } } });
  const refused = await client.POST("/api/tasks", { body: { title: "" } });
  const removed = await client.DELETE("/api/tasks/{id}", { params: { path: { id } } });
  return {
    titles: listed.data?.map((task) => task.subtasks?.[0]?.title ?? task.title),
    refusedFields: Object.keys(refused.error?.messages.json ?? {}),
    removed: removed.response.status,
  };
}

export function mistakes(client: ReturnType<typeof createClient<paths>>): void {
  client.POST("/api/tasks", { body: { title: "Fine", done: true, priority: "high", due: null, reminder: {} } });
  // @ts-expect-error A field with a default keeps its type.
  client.POST("/api/tasks", { body: { title: "Plan", done: "yes" } });
  // @ts-expect-error So does one that refers to a component.
  client.POST("/api/tasks", { body: { title: "Plan", priority: "urgent" } });
  // @ts-expect-error The field is called title.
  client.POST("/api/tasks", { body: { name: "Plan" } });
  // @ts-expect-error The id is a number.
  client.DELETE("/api/tasks/{id}", { params: { path: { id: "1" } } });
  // @ts-expect-error The document's own route is not listed.
  client.GET("/openapi.json");
}
