import { Host, Mount, Response, Route, Router, WebSocket, WebSocketRoute } from "starlace";

/** A router for a vector's table. `reached` hears the label and the scope of whichever endpoint answers. */
export function buildRouter({ routes, redirectSlashes }, reached) {
  const bareApp = (label) => (scope, receive, send) => {
    reached(label, scope);
    if (scope.type === "websocket") return new WebSocket(scope, receive, send).accept();
    return new Response("").handle(scope, receive, send);
  };
  const endpoint = (label) => (request) => {
    reached(label, request.scope);
    return request.scope.type === "websocket" ? request.accept() : new Response("");
  };
  const build = ({ type, path, host, name, methods, app, routes, redirectSlashes }) => {
    if (type === "route") return new Route(path, endpoint(name), { name, methods });
    if (type === "websocket") return new WebSocketRoute(path, endpoint(name), { name });
    const inside = routes ? routes.map(build) : bareApp(app);
    const options = { name, redirectSlashes };
    return type === "mount" ? new Mount(path, inside, options) : new Host(host, inside, options);
  };
  return new Router(routes.map(build), { redirectSlashes });
}
