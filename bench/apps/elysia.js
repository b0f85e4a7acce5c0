import { Elysia } from "elysia";
import { RESOURCES } from "../fixtures.js";

const setUp = {
  json: (app) => app.get("/", () => ({ hello: "world" })),

  routes(app) {
    for (const name of RESOURCES) {
      app.get(`/${name}/:id`, ({ params, query }) => ({ id: Number(params.id), sort: query.sort }));
    }
  },

  echo: (app) => app.post("/", ({ body }) => body),
};

export function start(scenario) {
  const app = new Elysia();
  setUp[scenario](app);
  return app.listen({ hostname: "127.0.0.1", port: 0 }).server.port;
}
