import { type App, DEFAULT_LIMITS, warnOfOptions, warnOnce } from "@starlace/types";
import { HTTPEndpoint } from "../endpoints/http-endpoint.ts";
import { MIDDLEWARE_FIX } from "./refusals.ts";

/** Text that is special in other frameworks' paths and plain in ours, with what to write instead. */
const FOREIGN_SYNTAX: readonly (readonly [RegExp, string])[] = [
  [/[/.]:[a-z_]\w*|<[\w:]+>|\/\[[.\w]+\]/i, "Write a parameter as {name}"],
  [/\*/, "Write {rest:path} to match the rest of a path, or {name} for one part"],
  [/[?#]/, "Leave the query out and read request.queryParams; for an optional part, add a second route"],
  [/%[\da-f]{2}/i, "Write the path decoded"],
];

const FOREIGN_CALLBACK = /^on(?:_[a-z]+|Open|Message|Close)$/;

/** Warns of a path or host template that would only match its own spelling. */
export function warnOfSyntax(template: string): void {
  // An IPv6 address has brackets and colons of its own.
  if (template.startsWith("[")) return;
  for (const [syntax, fix] of FOREIGN_SYNTAX) {
    const found = syntax.exec(`.${template}`)?.[0].replace(/^[/.]/, "");
    if (found) return warnOnce(`"${found}" in "${template}" is matched as plain text. ${fix}.`);
  }
}

/** For the built-in routes themselves, since a subclass may have more options. `own` are those beside the common ones. */
export function warnOfRouteOptions(owner: string, options: unknown, ...own: string[]): void {
  if (typeof options === "function") warnOnce(`${owner} takes one endpoint, and ignores a second. ${MIDDLEWARE_FIX}`);
  else warnOfOptions(owner, options, [...own, "name", "middleware", "includeInSchema", ...Object.keys(DEFAULT_LIMITS)]);
}

/** A function's parameters as they were written. Only their names tell another framework's handler from ours. */
function parametersOf(handler: object): string {
  return /^[^(]*?(\([^)]*|\w+\s*=>)/.exec(Function.prototype.toString.call(handler))?.[1] ?? "";
}

export function warnOfEndpoint(path: string | RegExp, endpoint: object): void {
  if (typeof endpoint !== "function") return;
  const { name, length, prototype } = endpoint;
  const stray = prototype?.onReceive && Object.getOwnPropertyNames(prototype).find((key) => FOREIGN_CALLBACK.test(key));
  // One that is named twice is a helper, which the class calls itself.
  if (stray && `${endpoint}`.split(stray).length === 2) {
    warnOnce(`${name}.${stray} is never called. Write onConnect, onReceive or onDisconnect.`);
  }
  const second = length > 1 && /,\s*_?(res|response|reply|next|receive)\d*\b/.exec(parametersOf(endpoint))?.[1];
  if (!second) return;
  const fix = second === "receive" ? "Give an app as { handle: app }" : "Write (request) => new JSONResponse(…)";
  warnOnce(`The endpoint of "${path}" is called with one argument, so its "${second}" is undefined. ${fix}.`);
}

/** `instance` is of a class that has no method for any verb. */
export function warnOfNoVerbs(instance: HTTPEndpoint): void {
  if (instance.dispatch !== HTTPEndpoint.prototype.dispatch) return;
  const { name } = instance.constructor;
  warnOnce(`The class ${name} answers nothing. Give it methods in lower case, such as get(request), not static.`);
}

export function warnOfMethods(path: string | RegExp, methods: readonly string[] | undefined): void {
  if (methods?.includes("ALL") || methods?.includes("ANY")) {
    warnOnce(`No request has the method ALL or ANY. List the methods of the route "${path}".`);
  }
}

/** For `app.get(path, endpoint, options)` and its like. */
export function warnOfVerbOptions(method: string, path: string | RegExp, options: unknown = {}): void {
  const call = `app.${method.toLowerCase()}("${path}")`;
  if (typeof options !== "object" || Array.isArray(options)) warnOfRouteOptions(call, options);
  else if (Object(options).methods) {
    warnOnce(`${call} ignores the option methods. Write app.addRoute(path, endpoint, { methods }).`);
  }
}

export function warnOfHook(option: string, hook: object): void {
  if (option !== "lifespan" && /Generator/.test(Object(hook)[Symbol.toStringTag])) {
    warnOnce(`${option} does not run a generator. Give it as the lifespan option.`);
  }
}

/** `extra` is what `addMiddleware` was given after the middleware. `forEach` would give it an index. */
export function warnOfExtraMiddleware(extra: unknown): void {
  if (extra === undefined || typeof extra === "number") return;
  warnOnce(
    "addMiddleware ignores all but its first argument. Call it once for each, as in addMiddleware(cors({ … })).",
  );
}

export function warnOfPushedMiddleware(): void {
  warnOnce("Changing the list app.middleware has no effect. Write app.addMiddleware(middleware).");
}

/** Warns of a function that is given as an app and cannot be one. */
export function warnUnlessApp(app: App): void {
  if (typeof app !== "function") return;
  const problem = "An app is a function of (scope, receive, send).";
  if (app.length > 1 && /^\(\s*_?req\d*\s*,/.test(parametersOf(app))) {
    warnOnce(`${problem} Wrap an Express app or middleware in fromConnect().`);
  } else if (app.length < 3 && !/\.\.\.|arguments|throw|native code/.test(`${app}`)) {
    warnOnce(`${problem} Wrap an endpoint in requestResponse(), and give middleware as { middleware: [ … ] }.`);
  }
}
