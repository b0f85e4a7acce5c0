import { AsyncLocalStorage } from "node:async_hooks";
import { deferred } from "@starlace/types";
import express from "express";
import helmet from "helmet";
import { httpMiddleware, JSONResponse, PlainTextResponse, Route, StreamingResponse } from "starlace";
import { describe, expect, test, vi } from "vitest";
import { connectMiddleware, nodeObjects } from "../src/index.ts";
import { HOSTS, pause, post, startOn } from "./hosts.ts";

describe.each(Object.keys(HOSTS))("connectMiddleware on the %s", (hostName) => {
  const around = (handlers, endpoint, options?) =>
    startOn(hostName, {
      routes: [new Route("/", endpoint, { methods: ["GET", "POST"] })],
      middleware: [connectMiddleware(...handlers)],
      ...options,
    });

  test("helmet's headers are on every response, and the endpoint's own win", async () => {
    const { fetch, logged } = await around([helmet()], (request) => {
      if (request.method === "POST") throw new Error("Boom");
      return new PlainTextResponse("ok", { headers: { "x-frame-options": "DENY" } });
    });
    const responses = [await fetch("/"), await fetch("/missing"), await fetch("/", post(""))];
    expect(responses.map(({ status, headers }) => [status, headers.get("x-frame-options")])).toEqual([
      [200, "DENY"],
      [404, "SAMEORIGIN"],
      [500, "SAMEORIGIN"],
    ]);
    expect(await logged()).toEqual(["Boom"]);
  });

  test("middleware that answers keeps the request from the app", async () => {
    const endpoint = vi.fn();
    const { fetch } = await around([(_req, res) => res.writeHead(401).end("No")], endpoint);
    expect((await fetch("/")).status).toBe(401);
    expect(endpoint).not.toHaveBeenCalled();
  });

  test("the endpoint reads the exact bytes that express.json() has parsed, within the app's limit", async () => {
    const endpoint = async (request) => new JSONResponse([nodeObjects(request).req.body, await request.text()]);
    const { fetch } = await around([express.json()], endpoint, { maxBodySize: 20 });
    expect(await (await fetch("/", post('{ "a": 1 }'))).json()).toEqual([{ a: 1 }, '{ "a": 1 }']);
    expect((await fetch("/", post(JSON.stringify(["x".repeat(20)])))).status).toBe(413);
  });

  test("changes to the method, URL and headers, and an AsyncLocalStorage, reach the endpoint", async () => {
    const storage = new AsyncLocalStorage();
    const rewrite = (req, _res, next) => {
      Object.assign(req, { method: "POST", url: "/?from=old" }).headers["x-id"] = "7";
      setImmediate(() => storage.run("kept", next));
    };
    const endpoint = ({ method, queryParams, headers }) =>
      new JSONResponse([method, queryParams.get("from"), headers.get("x-id"), storage.getStore()]);
    expect(await (await (await around([rewrite], endpoint)).fetch("/old")).json()).toEqual([
      "POST",
      "old",
      "7",
      "kept",
    ]);
  });

  test("middleware that wraps and watches res sees the app's response, before its background task", async () => {
    const log = [];
    const watch = (_req, res, next) => {
      const { writeHead } = res;
      res.writeHead = (...args) => writeHead.apply(res.appendHeader("set-cookie", "late=1"), args);
      res.setHeader("set-cookie", "early=1").on("finish", () => log.push(res.statusCode));
      next();
    };
    const options = { status: 201, headers: { "set-cookie": "app=1" }, background: () => log.push("task") };
    const { fetch, logged } = await around([watch], () => new PlainTextResponse("ok", options));
    expect((await fetch("/")).headers.getSetCookie()).toEqual(["early=1", "app=1", "late=1"]);
    await logged();
    expect(log).toEqual([201, "task"]);
  });

  test("an endless stream waits for the client and ends with it, and HEAD does not start it", async () => {
    let made = 0;
    const ended = deferred();
    function* endless() {
      try {
        for (; ; made++) yield new Uint8Array(65_536);
      } finally {
        ended.resolve();
      }
    }
    const { fetch, logged } = await around([helmet()], () => new StreamingResponse(endless()));
    expect([(await fetch("/", { method: "HEAD" })).status, made]).toEqual([200, 0]);
    const reader = (await fetch("/")).body.getReader();
    await reader.read();
    for (let before = -1; before !== made && made < 1000; await pause()) before = made;
    expect(made).toBeLessThan(1000);
    await reader.cancel();
    await ended.promise;
    expect(await logged()).toEqual([]);
  });

  test("outer middleware sees the error that a response was made from", async () => {
    const showError = httpMiddleware(
      async (request, callNext) => new JSONResponse((await callNext(request)).error.message),
    );
    const middleware = [showError, connectMiddleware(helmet())];
    const { fetch } = await around([helmet()], () => Promise.reject(new Error("Boom")), { middleware });
    expect(await (await fetch("/")).json()).toBe("Boom");
  });
});
