import Fastify from "fastify";
import { FIVE, nextVisitor, ORIGIN, RESOURCES, SECRET, STATIC_DIRECTORY, USERS } from "../fixtures.js";

const string = { type: "string" };
const integer = { type: "integer" };
const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const answers = (properties) => ({ response: { 200: object(properties) } });

const task = {
  title: { ...string, minLength: 1, maxLength: 200 },
  notes: { ...string, maxLength: 2000 },
  priority: { ...integer, minimum: 1, maximum: 5 },
  done: { type: "boolean" },
  tags: { type: "array", items: string, maxItems: 10 },
};

async function withSession(app, { read, write }) {
  await app.register(import("@fastify/cors"), { origin: [ORIGIN], credentials: true });
  app.decorateRequest("user", null);
  await app.register(import("@fastify/bearer-auth"), {
    auth(token, request) {
      request.user = USERS.get(token);
      return request.user !== undefined;
    },
  });
  app.get("/login", (request, reply) => {
    write(request, reply, { theme: "dark", visitor: nextVisitor() });
    reply.send({});
  });
  const preHandler = (request, reply, done) =>
    request.user.scopes.includes("tasks:read") ? done() : void reply.code(403).send();
  app.get("/", { preHandler, schema: answers({ user: string, theme: string }) }, (request, reply) => {
    reply.send({ user: request.user.name, theme: read(request).theme });
  });
}

const setUp = {
  json(app) {
    app.get("/", { schema: answers({ hello: string }) }, (_request, reply) => void reply.send({ hello: "world" }));
  },

  routes(app) {
    const schema = { params: object({ id: integer }), ...answers({ id: integer, sort: string }) };
    for (const name of RESOURCES) {
      app.get(`/${name}/:id`, { schema }, (request, reply) => {
        reply.send({ id: request.params.id, sort: request.query.sort });
      });
    }
  },

  echo(app) {
    app.post("/", (request, reply) => void reply.send(request.body));
  },

  validated(app) {
    app.post("/", { schema: { body: object(task) } }, (request, reply) => void reply.send(request.body));
  },

  checked(app) {
    const schema = { body: object(task), ...answers(task) };
    app.post("/", { schema }, (request, reply) => void reply.send(request.body));
  },

  async session(app) {
    await app.register(import("@fastify/cookie"), { secret: SECRET });
    await withSession(app, {
      write: (_request, reply, data) => reply.setCookie("session", JSON.stringify(data), { signed: true }),
      read: (request) => JSON.parse(request.unsignCookie(request.cookies.session).value),
    });
  },

  async encrypted(app) {
    await app.register(import("@fastify/secure-session"), { key: Buffer.from(SECRET).subarray(0, 32) });
    await withSession(app, {
      write: (request, _reply, data) => Object.assign(request.session, data),
      read: (request) => request.session,
    });
  },

  middleware(app) {
    for (const _ of FIVE) app.addHook("onRequest", (_request, _reply, done) => done());
    setUp.json(app);
  },

  static: (app) => app.register(import("@fastify/static"), { root: STATIC_DIRECTORY, prefix: "/static/" }),

  async upload(app) {
    await app.register(import("@fastify/multipart"), { limits: { fileSize: 2 ** 30 } });
    app.post("/", async (request) => {
      const { files } = await request.saveRequestFiles();
      return { filename: files[0].filename, size: files[0].file.bytesRead };
    });
  },
};

export async function start(scenario) {
  const app = Fastify();
  await setUp[scenario](app);
  await app.listen({ host: "127.0.0.1", port: 0 });
  return app.server.address().port;
}
