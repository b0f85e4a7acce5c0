/** Methods that the apps of Express, Hono and FastAPI have, with the way to do the same here. */
const FOREIGN_METHODS = {
  use: "app.addMiddleware(middleware), or app.mount(prefix, inner) for routes",
  listen: 'await serve(app, { port }), with serve from "starlace/server"',
  all: "app.addRoute(path, endpoint, { methods: [ … ] })",
  route: "app.addRoute(path, endpoint, { methods: [ … ] }), or app.mount(prefix, inner)",
  includeRouter: "app.mount(prefix, router)",
  ws: "app.addWebSocketRoute(path, endpoint)",
  websocket: "app.addWebSocketRoute(path, endpoint)",
  notFound: "app.addExceptionHandler(404, handler) on a Starlace application",
  onError: "app.addExceptionHandler(500, handler) on a Starlace application",
};

/** Gives a router's prototype each of them as a method that throws. The types have none, so a call does not compile. */
export function explainForeignMethods(prototype: object): void {
  for (const [name, fix] of Object.entries(FOREIGN_METHODS)) {
    const value = () => {
      throw new TypeError(`Starlace has no app.${name}(). Write ${fix}.`);
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}
