import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import express from "express";
import helmet from "helmet";
import { Mount, Request, Starlace } from "starlace";
import { expectTypeOf } from "vitest";
import { connectMiddleware, fromConnect, nodeObjects, toConnect } from "./index.ts";

new Mount("/app", fromConnect(express()));
new Mount("/router", fromConnect(express.Router()));
connectMiddleware(helmet(), express.json(), express.static("public"), (req, res, next) => {
  res.setHeader("x-method", req.method ?? "");
  next();
});

const handler = toConnect(new Starlace());
express().use("/api", handler);
handler.attach(createServer(handler));
handler.attach(createSecureServer(handler));

expectTypeOf(nodeObjects<express.Request>(Request.from()).req.path).toBeString();
