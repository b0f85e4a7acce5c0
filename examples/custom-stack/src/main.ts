import { serve } from "@starlace/server";
import { app } from "./app.ts";

const server = await serve(app, { port: Number(process.env.PORT || 8000), signals: true });
console.log(`Listening on ${server.url}`);
