import { serve } from "starlace/server";
import { app } from "./app.ts";

const { port } = await serve(app, { port: 0 });
console.log(JSON.stringify({ port }));
