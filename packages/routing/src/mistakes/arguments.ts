import { type App, DEFAULT_LIMITS, kindOf, warnOfOptions, warnOnce } from "@starlace/types";

/** Text that is special in other frameworks' paths and plain in ours, with what to write instead. */
const FOREIGN_SYNTAX: readonly (readonly [RegExp, string])[] = [
  [/[/.]:[a-z_]\w*|<[\w:]+>|\/\[[.\w]+\]/i, "Write a parameter as {name}"],
  [/\*/, "Write {rest:path} to match the rest of a path, or {name} for one part"],
  [/[?#]/, "Leave the query out and read request.queryParams; for an optional part, add a second route"],
  [/%[\da-f]{2}/i, "Write the path decoded"],
];

/** Warns of a path or host template that would only match its own spelling. */
export function warnOfSyntax(template: string): void {
  for (const [syntax, fix] of FOREIGN_SYNTAX) {
    const found = syntax.exec(`.${template}`)?.[0].replace(/^[/.]/, "");
    if (found) return warnOnce(`"${found}" in "${template}" is matched as plain text. ${fix}.`);
  }
}

export function checkPath(path: string): void {
  if (typeof path === "string" && path.startsWith("/")) return warnOfSyntax(path);
  const fix = path === "*" ? ' Write "/{rest:path}" to match every path.' : "";
  throw new TypeError(`A route's path starts with "/", but got ${JSON.stringify(path)}.${fix}`);
}

const SLIPS = { method: "methods", middlewares: "middleware" };

/** A subclass may have options of its own, so only the misspellings that would change who gets in are refused. */
export function refuseSlips(options: object): void {
  for (const [wrong, right] of Object.entries(SLIPS)) {
    if (Object.hasOwn(options, wrong)) throw new TypeError(`There is no option "${wrong}". Write ${right}: [ … ].`);
  }
}

export const MIDDLEWARE_FIX = "Middleware goes in the options: (path, endpoint, { middleware: [ … ] }).";

/** For the built-in routes themselves, since a subclass may have more options. `own` are those beside the common ones. */
export function warnOfRouteOptions(owner: string, options: unknown, ...own: string[]): void {
  if (typeof options === "function") warnOnce(`${owner} takes one endpoint, and ignores a second. ${MIDDLEWARE_FIX}`);
  else warnOfOptions(owner, options, [...own, "name", "middleware", "includeInSchema", ...Object.keys(DEFAULT_LIMITS)]);
}

/** A function's parameters as they were written. Only their names tell another framework's handler from ours. */
function parametersOf(handler: object): string {
  return /^[^(]*?(\([^)]*|\w+\s*=>)/.exec(Function.prototype.toString.call(handler))?.[1] ?? "";
}

export function checkEndpoint(path: string | RegExp, endpoint: unknown): void {
  if (typeof endpoint !== "function") {
    if (typeof Object(endpoint).handle === "function") return;
    const fix = Array.isArray(endpoint) ? ` ${MIDDLEWARE_FIX} For a list of routes, use Mount.` : "";
    throw new TypeError(
      `The route "${path}" needs a function, an endpoint class or an app, but got ${kindOf(endpoint)}.${fix}`,
    );
  }
  const second =
    endpoint.length > 1 && /,\s*_?(res|response|reply|next|receive)\d*\b/.exec(parametersOf(endpoint))?.[1];
  if (!second) return;
  const fix = second === "receive" ? "Give an app as { handle: app }" : "Write (request) => new JSONResponse(…)";
  warnOnce(`The endpoint of "${path}" is called with one argument, so its "${second}" is undefined. ${fix}.`);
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
