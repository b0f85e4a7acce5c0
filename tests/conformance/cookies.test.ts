import { Request, Response } from "starlace";
import { expect, test } from "vitest";
import { scopeOf } from "./bare-host.ts";
import { expected, loadVectors, outcome, parseSetCookie } from "./vectors.ts";

function run({ kind, headers, name, value, options }) {
  if (kind === "parse") {
    const scope = scopeOf({ target: "/", headers: headers.map((header) => ["cookie", header]) });
    return { cookies: { ...new Request(scope).cookies } };
  }
  const response = new Response("");
  if (kind === "delete") response.deleteCookie(name, options);
  else response.setCookie(name, value, { ...options, expires: options.expires && new Date(options.expires) });
  return parseSetCookie(response.headers.get("set-cookie"));
}

for (const vector of loadVectors("cookies").cases) {
  test(vector.id, async () => {
    const labelOf = (error) => /valid cookie name|cannot be set/.test(error.message) && "invalid-cookie";
    expect(await outcome(() => run(vector), labelOf)).toEqual(expected(vector));
  });
}
