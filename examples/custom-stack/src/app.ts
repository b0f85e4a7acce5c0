import { JSONResponse, PlainTextResponse } from "@starlace/responses";
import { Route, Router } from "@starlace/routing";
import { countRequests } from "./count-requests.ts";

export const app: Router = new Router({
  routes: [
    new Route("/", () => new PlainTextResponse("Try /hello/world\n")),
    new Route("/hello/{name}", (request) => new JSONResponse({ hello: request.pathParams.name })),
  ],
  middleware: [countRequests()],
});
