import { routeText } from "@starlace/datastructures";
import { Match, Route } from "@starlace/routing";
import { type HTTPScope, kindOf } from "@starlace/types";

/** A route's template, which may end in `/*`, or a RegExp. */
export type PathPattern = string | RegExp;

type Test = (path: string) => boolean;

/** Dot and empty segments, and control characters. Whatever is further in might resolve them to another path. */
const UNCLEAN = /^[^/]|\/\/|\/\.\.?(?:\/|$)|\p{Cc}/u;
const WILDCARD = /\/\*\*?$/;
const NOTHING = { handle() {} };

/** Asks a real route, so that a template means here what it means to the router, in linear time. */
function templateTest(template: string): Test {
  const route = new Route(template, NOTHING, { methods: ["GET"] });
  const scope = { type: "http", method: "GET", rootPath: "" };
  return (path) => route.matches({ ...scope, path, rawPath: path } as HTTPScope)[0] === Match.FULL;
}

function testsFor(pattern: PathPattern, { below }: { below: boolean }): Test[] {
  if (pattern instanceof RegExp) {
    const regex = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
    return [(path) => regex.test(path)];
  }
  if (typeof pattern !== "string" || !pattern.startsWith("/") || pattern.replace(WILDCARD, "").includes("*")) {
    const got = typeof pattern === "string" ? `"${pattern}"` : kindOf(pattern);
    throw new TypeError(`A path pattern is like "/login", "/users/{id}" or "/static/*", or a RegExp, but got ${got}.`);
  }
  if (!below && !WILDCARD.test(pattern)) return [templateTest(pattern)];
  const prefix = pattern.replace(WILDCARD, "").replace(/\/$/, "");
  return [templateTest(prefix || "/"), templateTest(`${prefix}/{_below:path}`)];
}

/** A path as the most lenient file system reads it: in any case or normal form, without a name's trailing dots. */
function fold(path: string): string {
  return path
    .normalize("NFKC")
    .toUpperCase()
    .toLowerCase()
    .replace(/(?<![. ])[. ]+(?=\/|$)/g, "");
}

function foldPattern(pattern: PathPattern): PathPattern {
  if (pattern instanceof RegExp) return new RegExp(pattern.source, `${pattern.flags.replace("i", "")}i`);
  return pattern.replace(/\{[^{}]*\}|[^{}]+/g, (piece) => (piece.startsWith("{") ? piece : fold(piece)));
}

/** Tells whether a route path needs a user. Where a path can be read in several ways, one that needs a user decides. */
export function protectedPaths(include?: readonly PathPattern[], exclude: readonly PathPattern[] = []): Test {
  if (!include && exclude.length === 0) return () => true;
  const included = include?.flatMap((pattern) => testsFor(pattern, { below: true }));
  const folded = include?.flatMap((pattern) => testsFor(foldPattern(pattern), { below: true }));
  const excluded = exclude.flatMap((pattern) => testsFor(pattern, { below: false }));
  const any = (tests: Test[] | undefined, path: string) => !tests || tests.some((test) => test(path));

  const needsUser: Test = (path) =>
    UNCLEAN.test(path) || (!any(excluded, path) && (any(included, path) || any(folded, fold(path))));
  return (path) => {
    // A path parameter hands `%2F` on as a slash, and Windows takes a backslash for one.
    const asFile = routeText(path).replaceAll("\\", "/");
    return needsUser(path || "/") || (asFile !== path && needsUser(asFile));
  };
}
