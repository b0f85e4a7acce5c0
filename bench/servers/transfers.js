// Starlace with the routes that the memory measurements need.
import { FileResponse, httpMiddleware, JSONResponse, Starlace } from "starlace";
import { serve } from "starlace/server";
import { WORK_DIRECTORY } from "../fixtures.js";

export async function start() {
  const app = new Starlace({ middleware: [httpMiddleware((request, callNext) => callNext(request))] })
    .get("/tasks/{id:int}", (request) => new JSONResponse({ id: request.pathParams.id }))
    .get("/download", () => new FileResponse(`${WORK_DIRECTORY}/large`))
    .post("/upload", async (request) => new JSONResponse((await request.form()).get("file").size));
  return (await serve(app, { port: 0 })).port;
}
