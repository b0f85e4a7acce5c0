import type { App } from "@starlace/types";
import { Components } from "./components.ts";
import { type FoundRoute, findRoutes, layersOf } from "./find-routes.ts";
import { pathsOf } from "./paths.ts";

export interface OpenAPIOptions {
  /** Default: `"API"`. */
  title?: string;
  /** Your API's version. Default: `"0.1.0"`. */
  version?: string;
  /** Markdown. */
  description?: string;
  /** The rest of the Info Object, such as `license` and `contact`. */
  info?: Readonly<Record<string, unknown>>;
  /** Default: the path under which the app is served. */
  servers?: readonly { url: string; description?: string; variables?: Readonly<Record<string, unknown>> }[];
  /** The order and descriptions of the tags. */
  tags?: readonly { name: string; description?: string }[];
  /** Told about each thing that cannot be described. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

/** An OpenAPI 3.1 document, as plain JSON data. */
export type OpenAPIDocument = {
  openapi: string;
  info: { title: string; version: string; [field: string]: unknown };
  servers?: { url: string; [field: string]: unknown }[];
  tags?: { name: string; description?: string }[];
  /** Operation Objects, by path and lower-case method. */
  paths: Record<string, Record<string, Record<string, unknown>>>;
  components: { schemas: Record<string, unknown>; securitySchemes: Record<string, unknown> };
};

/** How `openapi()` annotates its endpoint, so that it is found behind any wrapper. */
export interface DocumentMark {
  readonly includeInSchema: false;
  readonly document: OpenAPIOptions;
}

/** The route with which an app serves its own document. A mounted application's is about that application. */
export function findDocumentRoute(
  routes: readonly FoundRoute[],
): { found: FoundRoute; options: OpenAPIOptions } | undefined {
  for (const found of routes.filter(({ isInSubApp }) => !isInSubApp)) {
    for (const { annotation } of layersOf([found.route.endpoint], 0)) {
      const options = (annotation.operation as DocumentMark | undefined)?.document;
      if (options) return { found, options };
    }
  }
}

export function buildDocument(routes: readonly FoundRoute[], options: OpenAPIOptions): OpenAPIDocument {
  const { title = "API", version = "0.1.0", description, info, servers, tags, onWarning = console.warn } = options;
  const components = new Components();
  const paths = pathsOf(routes, components, onWarning);
  const document = {
    openapi: "3.1.0",
    info: { title, version, description, ...info },
    servers,
    tags,
    paths,
    components,
  };
  // This drops the fields that are undefined, and leaves nothing shared with the routes.
  return JSON.parse(JSON.stringify(document));
}

/**
 * The document of an application or a router. Options that are left out are those of its own `openapi()` route.
 *
 * @example
 * ```ts
 * import { openapiDocument } from "@starlace/openapi";
 * import { JSONResponse } from "@starlace/responses";
 * import { Route, Router } from "@starlace/routing";
 *
 * const app = new Router([new Route("/tasks", () => new JSONResponse([]))]);
 * Object.keys(openapiDocument(app, { title: "Tasks" }).paths); // ["/tasks"]
 * ```
 */
export function openapiDocument(app: App, options: OpenAPIOptions = {}): OpenAPIDocument {
  const routes = findRoutes(app);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return buildDocument(routes, { ...findDocumentRoute(routes)?.options, ...Object.fromEntries(given) });
}
