import { createScope } from "starlace";

/** The scope of a GET, as a host builds it. */
export function scopeFor(target, headers = []) {
  const [client, server, state] = [["127.0.0.1", 50_000], null, undefined];
  return createScope({
    type: "http",
    method: "GET",
    scheme: "http",
    httpVersion: "1.1",
    rootPath: "",
    target,
    headers,
    client,
    server,
    state,
  });
}
