import { JSONResponse, PlainTextResponse, type Request, requestResponse } from "starlace";
import { clearSession, SessionSigner, sessions } from "starlace/sessions";
import { afterEach, expect, test, vi } from "vitest";
import { call } from "./bare-host.ts";
import { expected, loadVectors, parseSetCookie } from "./vectors.ts";

type Vector = ReturnType<typeof loadVectors>;

afterEach(() => void vi.useRealTimers());

function send({ secret, options }: Vector, cookie: string | null, endpoint: (request: Request) => PlainTextResponse) {
  const app = sessions({ ...options, secret, algorithm: "sha1" })(requestResponse(endpoint).handle);
  const headers = cookie === null ? [] : [["cookie", `${options.sessionCookie ?? "session"}=${cookie}`]];
  return call(app, { target: "/", headers });
}

async function read(vector: Vector, cookie: string) {
  const { body } = await send(vector, cookie, (request) => new JSONResponse(request.session));
  return JSON.parse(body.toString());
}

async function respond(vector: Vector) {
  const { headers } = await send(vector, vector.cookie, (request) => {
    if (vector.action === "read") Object.keys(request.session);
    if (vector.action === "update") Object.assign(request.session, vector.data);
    if (vector.action === "clear") clearSession(request);
    return new PlainTextResponse("");
  });
  const header = headers.get("set-cookie");
  if (!header) return { vary: headers.get("vary"), setCookie: null };
  const { name, value, attributes } = parseSetCookie(header);
  return { vary: headers.get("vary"), setCookie: { name, attributes, data: await read(vector, value) } };
}

async function run(vector: Vector) {
  if (vector.kind === "respond") return respond(vector);
  if (vector.kind === "read") return { data: await read(vector, vector.cookie) };
  return { cookie: new SessionSigner({ secret: vector.secret, algorithm: "sha1" }).sign(vector.json) };
}

for (const vector of loadVectors("sessions").cases) {
  test(vector.id, async () => {
    vi.setSystemTime((vector.signedAt ?? vector.now) * 1000);
    expect(await run(vector)).toEqual(expected(vector));
  });
}
