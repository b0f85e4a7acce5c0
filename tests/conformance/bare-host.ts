import { Headers, toAppFunction } from "starlace";

function decode(rawPath) {
  const bytes = Buffer.from(rawPath)
    .toString("latin1")
    .replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, "latin1").toString();
}

/** The scope of a vector's request, with only the contract's own fields. */
export function scopeOf({ target, method = "GET", scheme = "http", host = "app.example", ...rest }) {
  const [rawPath, queryString = ""] = target.split(/\?(.*)/s, 2);
  const given = rest.headers ?? [];
  return {
    ...(scheme.startsWith("ws") ? { type: "websocket" } : { type: "http", method }),
    httpVersion: "1.1",
    scheme,
    path: decode(rawPath),
    rawPath,
    queryString,
    rootPath: rest.rootPath ?? "",
    headers: [...(host === null ? [] : [["host", host]]), ...(Array.isArray(given) ? given : Object.entries(given))],
    server: rest.server ?? null,
  };
}

/** Sends a vector's request to an app, as a host that knows nothing but the contract would. */
export async function call(app, request, chunks = [new Uint8Array()]) {
  const scope = scopeOf(request);
  const incoming =
    scope.type === "http"
      ? chunks.map((body, index) => ({ type: "http.request", body, moreBody: index < chunks.length - 1 }))
      : [{ type: "websocket.connect" }];
  const sent = [];
  let next = 0;
  const receive = () => (next < incoming.length ? Promise.resolve(incoming[next++]) : new Promise(() => {}));
  await toAppFunction(app)(scope, receive, (message) => void sent.push(message));

  const [first] = sent;
  return {
    status: first.status ?? { "websocket.accept": 101, "websocket.close": 403 }[first.type],
    headers: new Headers(first.headers ?? []),
    body: Buffer.concat(sent.map((message) => Buffer.from(message.body ?? ""))),
  };
}

/** A Location header as the vectors record it. */
export function absoluteLocation(location, { scheme = "http", host = "app.example" }) {
  return location.startsWith("/") ? `${scheme}://${host}${location}` : location;
}
