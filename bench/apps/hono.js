import { Hono } from "hono";
import { FIVE, nextVisitor, ORIGIN, RESOURCES, SECRET, USERS, WORK_DIRECTORY } from "../fixtures.js";

const setUp = {
  json: (app) => app.get("/", (c) => c.json({ hello: "world" })),

  routes(app) {
    for (const name of RESOURCES) {
      app.get(`/${name}/:id{[0-9]+}`, (c) => c.json({ id: Number(c.req.param("id")), sort: c.req.query("sort") }));
    }
  },

  echo: (app) => app.post("/", async (c) => c.json(await c.req.json())),

  async validated(app) {
    const { zValidator } = await import("@hono/zod-validator");
    const { task } = await import("./task-schema.js");
    app.post("/", zValidator("json", task), (c) => c.json(c.req.valid("json")));
  },

  async session(app) {
    const { bearerAuth } = await import("hono/bearer-auth");
    const { getSignedCookie, setSignedCookie } = await import("hono/cookie");
    const { cors } = await import("hono/cors");
    const verifyToken = (token, c) => {
      c.set("user", USERS.get(token));
      return USERS.has(token);
    };
    app.use(cors({ origin: [ORIGIN], credentials: true }), bearerAuth({ verifyToken }));
    app.get("/login", async (c) => {
      await setSignedCookie(c, "session", JSON.stringify({ theme: "dark", visitor: nextVisitor() }), SECRET);
      return c.json({});
    });
    app.get("/", async (c) => {
      const user = c.get("user");
      if (!user.scopes.includes("tasks:read")) return c.body(null, 403);
      const session = JSON.parse((await getSignedCookie(c, SECRET, "session")) || "{}");
      return c.json({ user: user.name, theme: session.theme });
    });
  },

  middleware(app) {
    for (const _ of FIVE) app.use(async (_c, next) => void (await next()));
    setUp.json(app);
  },

  async static(app) {
    const { serveStatic } = await import("@hono/node-server/serve-static");
    app.use("/static/*", serveStatic({ root: WORK_DIRECTORY }));
  },
};

export async function create(scenario) {
  const app = new Hono();
  await setUp[scenario](app);
  return app;
}

export async function start(scenario) {
  const { serve } = await import("@hono/node-server");
  const app = await create(scenario);
  return new Promise((resolve) =>
    serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => resolve(port)),
  );
}
