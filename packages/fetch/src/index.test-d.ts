import { Hono } from "hono";
import { Mount, Route, Starlace } from "starlace";
import { expectTypeOf } from "vitest";
import { fromFetchHandler, toFetchHandler } from "./index.ts";

const hono = new Hono<{ Bindings: { KV: string } }>();
new Mount("/a", fromFetchHandler(hono));
new Mount("/b", fromFetchHandler(hono.fetch));
new Route(
  "/c",
  fromFetchHandler((request) => {
    expectTypeOf(request).toEqualTypeOf<Request>();
    return new Response();
  }),
);
// @ts-expect-error A handler returns a response.
fromFetchHandler(() => "text");

hono.mount("/starlace", toFetchHandler(new Starlace()));
