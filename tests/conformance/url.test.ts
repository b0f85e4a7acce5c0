import { HTTPConnection, URL } from "starlace";
import { expect, test } from "vitest";
import { scopeOf } from "./bare-host.ts";
import { expected, loadVectors, outcome } from "./vectors.ts";

function components(url) {
  const { scheme, netloc, path, query, fragment, username, password, hostname, port, isSecure } = url;
  return { url: `${url}`, scheme, netloc, path, query, fragment, username, password, hostname, port, isSecure };
}

function run({ kind, request, url, changes, params, keys }) {
  if (kind === "parse") return components(new URL(url));
  if (kind !== "scope") return { url: `${new URL(url)[kind](changes ?? params ?? keys)}` };
  const connection = new HTTPConnection(scopeOf(request));
  return { ...components(connection.url), baseUrl: `${connection.baseUrl}` };
}

for (const vector of loadVectors("url").cases) {
  test(vector.id, async () => {
    const labelOf = (error) => error.message.startsWith("Invalid URL") && "invalid-url";
    expect(await outcome(() => run(vector), labelOf)).toEqual(expected(vector));
  });
}
