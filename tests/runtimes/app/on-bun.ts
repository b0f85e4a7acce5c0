import { toFetchHandler } from "starlace/fetch";
import { app } from "./app.ts";

const handler = toFetchHandler(app);
const { port } = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: handler, websocket: handler.websocket });
console.log(JSON.stringify({ port }));
