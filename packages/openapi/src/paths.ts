import type { OperationOptions, Schemas } from "@starlace/validation";
import type { Components, Context, JSONObject } from "./components.ts";
import { type FoundRoute, type Layer, layersOf } from "./find-routes.ts";
import { freeName } from "./names.ts";
import { type PathParameter, PathTemplates, serverOf } from "./path-template.ts";
import { parametersOf, requestBodyOf } from "./request-parts.ts";
import { responsesOf } from "./responses.ts";
import { ownAuthorization, securityOf } from "./security.ts";

const METHODS = ["GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE"];

/** What is said about one method of a route. */
interface Operation {
  readonly found: FoundRoute;
  readonly method: string;
  readonly layers: readonly Layer[];
  readonly options: OperationOptions;
}

/** Inner words replace outer ones, while tags and responses add up. */
function mergeOptions(layers: readonly Layer[]): OperationOptions {
  const all = layers.flatMap(({ annotation }) => (annotation.operation as OperationOptions | undefined) ?? []);
  return {
    ...Object.assign({}, ...all),
    tags: [...new Set(all.flatMap(({ tags = [] }) => tags))],
    responses: Object.assign({}, ...all.map(({ responses }) => responses)),
  };
}

/** The methods that are shown. The HEAD that comes with GET is not. */
function operationsOf(found: FoundRoute): Operation[] {
  const { route, layers: outer, mounts } = found;
  const { endpoint, methods = ["GET"] } = route;
  const isClass = typeof endpoint === "function" && endpoint.prototype?.dispatch;
  const instance: JSONObject | undefined = isClass ? Reflect.construct(endpoint, []) : undefined;
  return methods.flatMap((method) => {
    const verb = instance?.[method.toLowerCase()];
    if (method === "HEAD" && !verb && methods.includes("GET")) return [];
    const layers = [...outer, ...layersOf([endpoint, instance?.dispatch, verb], mounts.length)];
    const options = mergeOptions(layers);
    return options.includeInSchema === false ? [] : [{ found, method, layers, options }];
  });
}

function describe(operation: Operation, inPath: readonly PathParameter[], context: Context): JSONObject {
  const { found, method, layers, options } = operation;
  const sets = layers.flatMap(({ annotation }) => (annotation.validates as Schemas | undefined) ?? []);
  const parameters = parametersOf(inPath, sets, context);
  const requestBody = method === "GET" || method === "HEAD" ? undefined : requestBodyOf(sets, context);
  const security = securityOf(layers, [...found.mounts, `${found.route.path}`], context);
  const problemDetails = layers.some(({ annotation }) => annotation.problemDetails);
  const refusals = [...(requestBody ? [400, 415] : []), ...security.refusals];
  return {
    summary: options.summary,
    description: options.description,
    tags: options.tags?.length ? options.tags : undefined,
    deprecated: options.deprecated,
    servers: found.host && [serverOf(found.host)],
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody,
    responses: responsesOf(options.responses ?? {}, { refusals, validates: sets.length > 0, problemDetails }, context),
    security: security.requirements ?? ownAuthorization(parameters, context),
  };
}

function defaultId({ found: { route, names, paths }, method }: Operation): string {
  const isAlone = route.methods?.every((other) => other === method || other === "HEAD") ?? true;
  const verb = method.toLowerCase();
  const words = route.name ? [...names, ...(isAlone ? [] : [verb])] : [verb, paths.join("").replace(/:\w+\}/g, "")];
  return words.flatMap((word) => word.match(/[\p{L}\p{N}_]+/gu) ?? []).join("_") || verb;
}

/** Hands out ids that differ. One that somebody chose is not given away to an earlier route. */
function idSource(operations: readonly Operation[]): (wanted: string, isChosen: boolean) => string {
  const taken = new Set(operations.flatMap(({ options }) => options.operationId ?? []));
  const unclaimed = new Set(taken);
  return (wanted, isChosen) => {
    const id = isChosen && unclaimed.delete(wanted) ? wanted : freeName(wanted, taken);
    taken.add(id);
    return id;
  };
}

function labelOf({ route, paths, host = "" }: FoundRoute, method: string): string {
  const place = route.endpoint ? paths.join("") : `${paths.join("")} ${route.constructor.name}`.trim();
  return `${route.methods ? `${method} ` : ""}${host}${place}${route.name ? ` (${route.name})` : ""}`;
}

function obstacleOf({ route, paths }: FoundRoute, method: string): string | undefined {
  if (!route.endpoint) return "it is no Route";
  if (paths.some((path) => typeof path !== "string")) return "its path is a RegExp";
  if (!METHODS.includes(method)) return "OpenAPI 3.1 has no such method";
}

function isWebSocketRoute({ route }: FoundRoute): boolean {
  return route.endpoint !== undefined && !("methods" in route);
}

/** A document's `paths`. As in routing, the first route for a path and method wins. */
export function pathsOf(
  routes: readonly FoundRoute[],
  components: Components,
  onWarning: (message: string) => void,
): Record<string, Record<string, JSONObject>> {
  const items: Record<string, Record<string, JSONObject>> = {};
  const templates = new PathTemplates();
  const operations = routes.filter((found) => !found.hidden && !isWebSocketRoute(found)).flatMap(operationsOf);
  const takeId = idSource(operations);

  for (const operation of operations) {
    const { found, method, options } = operation;
    const warn = (problem: string) => onWarning(`OpenAPI: ${labelOf(found, method)}: ${problem}`);
    const obstacle = obstacleOf(found, method);
    const path = obstacle ? undefined : templates.add(found.paths as string[]);
    if (!path || items[path.template]?.[method.toLowerCase()]) {
      const reason = obstacle ?? `an earlier route is listed as ${method} ${path?.template}`;
      warn(`it is left out, as ${reason}. If that is as it should be, set includeInSchema: false.`);
      continue;
    }
    if (!found.route.methods) warn("it takes every method, and only GET is listed. Give it methods.");
    const chosen = options.operationId;
    const operationId = takeId(chosen ?? defaultId(operation), chosen !== undefined);
    if (chosen && operationId !== chosen) warn(`the operationId "${chosen}" is taken, so it is "${operationId}".`);
    const described = { operationId, ...describe(operation, path.parameters, { components, warn }) };
    items[path.template] = { ...items[path.template], [method.toLowerCase()]: described };
  }
  return items;
}
