import { once } from "node:events";
import express from "express";
import { nextVisitor, ORIGIN, RESOURCES, SECRET, STATIC_DIRECTORY, USERS } from "../fixtures.js";

const setUp = {
  json: (app) => app.get("/", (_req, res) => res.json({ hello: "world" })),

  routes(app) {
    for (const name of RESOURCES) {
      app.get(`/${name}/:id`, (req, res) => res.json({ id: Number(req.params.id), sort: req.query.sort }));
    }
  },

  echo: (app) => app.post("/", express.json(), (req, res) => res.json(req.body)),

  async validated(app) {
    const { task } = await import("./task-schema.js");
    app.post("/", express.json(), (req, res) => {
      const { data, error } = task.safeParse(req.body);
      res.status(error ? 422 : 200).json(data ?? error.issues);
    });
  },

  async session(app) {
    const { default: cors } = await import("cors");
    const { default: cookieSession } = await import("cookie-session");
    app.use(cors({ origin: [ORIGIN], credentials: true }), cookieSession({ secret: SECRET }), (req, res, next) => {
      req.user = USERS.get(req.get("authorization")?.replace(/^Bearer /, ""));
      return req.user ? next() : res.sendStatus(401);
    });
    app.get("/login", (req, res) => {
      req.session.theme = "dark";
      req.session.visitor = nextVisitor();
      res.json({});
    });
    app.get("/", (req, res) =>
      req.user.scopes.includes("tasks:read")
        ? res.json({ user: req.user.name, theme: req.session.theme })
        : res.sendStatus(403),
    );
  },

  static: (app) => app.use("/static", express.static(STATIC_DIRECTORY)),
};

export async function start(scenario) {
  const app = express();
  await setUp[scenario](app);
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  return server.address().port;
}
