import { encodePath } from "@starlace/datastructures";
import type { Request } from "@starlace/requests";
import { HTMLResponse, Response } from "@starlace/responses";
import { Route, Router } from "@starlace/routing";
import { StaticFiles } from "@starlace/staticfiles";
import type { AppFunction } from "@starlace/types";
import { findDocumentRoute } from "./document.ts";
import { surroundingsOf } from "./find-routes.ts";
import { POLICY, renderPage, SCRIPT, STYLE } from "./page.ts";

export interface ApiDocsOptions {
  /** Where the document is. A path is taken from the application's root. Default: its `openapi()` route. */
  url?: string;
  /** The page's title. Default: the one given to `openapi()`. */
  title?: string;
}

/** The package has more, such as a demo page that loads another site's document. */
const ASSETS = ["/swagger-ui-bundle.js", "/swagger-ui.css", "/favicon-32x32.png"];

function findAssets(): string {
  try {
    const { resolve } = process.getBuiltinModule("node:module").createRequire(import.meta.url);
    return process.getBuiltinModule("node:path").dirname(resolve("swagger-ui-dist/package.json"));
  } catch (cause) {
    throw new Error("apiDocs needs the package swagger-ui-dist. Install it: npm install swagger-ui-dist", { cause });
  }
}

function page(request: Request, options: ApiDocsOptions): Response {
  const { root, routes } = surroundingsOf(request.scope);
  const own = findDocumentRoute(routes);
  const ownPath = own?.found.paths.every((path) => typeof path === "string" && !path.includes("{"))
    ? encodePath(own.found.paths.join(""))
    : undefined;
  const url = options.url ?? ownPath;
  if (url === undefined) {
    throw new Error('apiDocs found no document. Add new Route("/openapi.json", openapi()), or give apiDocs a url.');
  }
  const title = options.title ?? own?.options.title ?? "API";
  const html = renderPage({ title, url: /^\/(?!\/)/.test(url) ? root + url : url });
  return new HTMLResponse(html, { headers: { "content-security-policy": POLICY } });
}

/**
 * A page on which people read and try the API. It needs the package `swagger-ui-dist`, and nothing from other sites.
 *
 * @example
 * ```ts
 * import { apiDocs, openapi } from "@starlace/openapi";
 * import { Mount, Route } from "@starlace/routing";
 *
 * export const routes = [new Route("/openapi.json", openapi()), new Mount("/docs", apiDocs())];
 * ```
 */
export function apiDocs(options: ApiDocsOptions = {}): { handle: AppFunction } {
  const directory = findAssets();
  const files = new StaticFiles({ directory, cacheControl: "no-cache" });
  const router = new Router([
    new Route("/", (request) => page(request, options)),
    new Route("/page.js", () => new Response(SCRIPT, { mediaType: "text/javascript" })),
    new Route("/page.css", () => new Response(STYLE, { mediaType: "text/css" })),
    ...ASSETS.map((path) => new Route(path, files, { methods: ["GET"] })),
  ]);
  // Not the router itself, whose routes would be listed in the document.
  return {
    handle(scope, receive, send) {
      if (scope.type === "http" && scope.route && "endpoint" in scope.route) {
        throw new TypeError('apiDocs serves several paths, so it needs a Mount: new Mount("/docs", apiDocs()).');
      }
      return router.handle(scope, receive, send);
    },
  };
}
