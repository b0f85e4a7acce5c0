import { JSONResponse } from "@starlace/responses";
import { Route, Router } from "@starlace/routing";
import { serve } from "@starlace/server";

const app = new Router([new Route("/hello/{name}", (request) => new JSONResponse({ hello: request.pathParams.name }))]);
console.log((await serve(app, { port: 0, signals: true })).url);
