import createClient from "openapi-fetch";
// openapi.test.ts generates this module from the running example's document.
import type { paths } from "./generated.ts";

export async function finishATask(baseUrl: string): Promise<string[] | undefined> {
  const client = createClient<paths>({ baseUrl });
  const body = { username: "ada", password: "correct horse battery" };
  await client.POST("/api/users", { body });
  const headers = { authorization: `Bearer ${(await client.POST("/api/tokens", { body })).data?.token}` };
  const id = (await client.POST("/api/tasks", { headers, body: { title: "Plan" } })).data?.id ?? 0;
  await client.PATCH("/api/tasks/{id}", { headers, params: { path: { id } }, body: { done: true } });
  // @ts-expect-error There is no such priority.
  await client.POST("/api/tasks", { headers, body: { title: "Rush", priority: "urgent" } });
  const { data } = await client.GET("/api/tasks", { headers, params: { query: { done: true } } });
  return data?.map((task) => task.title);
}
