import { toFetchHandler } from "starlace/fetch";
import { app } from "./app.ts";

export default { fetch: toFetchHandler(app) };
