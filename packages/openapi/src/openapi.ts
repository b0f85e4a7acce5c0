import type { Request } from "@starlace/requests";
import { JSONResponse, type Response } from "@starlace/responses";
import { annotate, kindOf } from "@starlace/types";
import { buildDocument, type DocumentMark, type OpenAPIDocument, type OpenAPIOptions } from "./document.ts";
import { surroundingsOf } from "./find-routes.ts";

/** An ordinary response, whose type keeps its route out of `Paths`, as the route is kept out of the document. */
interface Unlisted extends Response {
  readonly "~endpoint"?: { readonly options: { readonly includeInSchema: false } };
}

/** The document for an app that is served below `root`. */
function servedAt(root: string, document: OpenAPIDocument): OpenAPIDocument {
  if (!root) return document;
  const copy = structuredClone(document);
  const operations = Object.values(copy.paths).flatMap((item) => Object.values(item));
  for (const server of operations.flatMap(({ servers }) => (servers as OpenAPIDocument["servers"]) ?? [])) {
    server.url += root;
  }
  copy.servers ??= [{ url: root }];
  return copy;
}

/**
 * An endpoint that serves the OpenAPI document of the application it is in.
 *
 * @example
 * ```ts
 * import { openapi } from "@starlace/openapi";
 * import { Route } from "@starlace/routing";
 *
 * export const route = new Route("/openapi.json", openapi({ title: "Tasks", version: "1.0.0" }));
 * ```
 */
export function openapi(options: OpenAPIOptions = {}): (request: Request<unknown>) => Unlisted {
  if (typeof options !== "object" || "handle" in options || "scope" in options) {
    throw new TypeError(
      `openapi takes options, but got ${kindOf(options)}. Write new Route("/openapi.json", openapi({ title })).`,
    );
  }
  const built = new WeakMap<object, { routeCount: number; document: OpenAPIDocument }>();
  const mark: DocumentMark = { includeInSchema: false, document: options };

  return annotate(
    (request) => {
      const { app, root, routes } = surroundingsOf(request.scope);
      let latest = built.get(app);
      // Routes can be added at any time, and never removed.
      if (latest?.routeCount !== routes.length) {
        latest = { routeCount: routes.length, document: buildDocument(routes, options) };
        built.set(app, latest);
      }
      return new JSONResponse(servedAt(root, latest.document));
    },
    { operation: mark },
    // This gives the endpoint, and so its route, the name "openapi".
    openapi,
  );
}
