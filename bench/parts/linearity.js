// Each parser gets an awkward input of 1.6 kB and of 16 kB, which is as much as Node lets a request's head have.
import { mkdirSync, writeFileSync } from "node:fs";
import * as starlace from "starlace";
import { authentication, basicAuth } from "starlace/auth";
import { Config } from "starlace/config";
import { Argon2Hasher, MultiHasher, PBKDF2Hasher, ScryptHasher, ShaCryptHasher } from "starlace/passwords";
import { sessions } from "starlace/sessions";
import { SECRET, WORK_DIRECTORY } from "../fixtures.js";
import { against, table } from "../markdown.js";
import { scopeFor } from "../scope.js";
import { timeEach } from "../statistics.js";

const { acceptedEncodings, compilePath, compose, FileResponse, proxyHeaders, QueryParams, Request } = starlace;
const { Response, Route, Router, URL } = starlace;

const fill = (piece, size) => piece.repeat(size / piece.length);
const numbered = (size, piece) =>
  Array.from({ length: size / 10 }, (_, index) => piece(`${index}`.padStart(4, "0"))).join("");
const given = (input, parse) => () => parse(input);
const empty = new Response("");

function matching(pattern, path) {
  const router = new Router([new Route(pattern, () => empty)]);
  return () => router.match(scopeFor(path));
}

function withHeader(app, name, value) {
  const receive = async () => ({ type: "http.request" });
  return () => app(scopeFor("/", [[name, value]]), receive, () => {});
}

function written(name, text) {
  mkdirSync(WORK_DIRECTORY, { recursive: true });
  writeFileSync(`${WORK_DIRECTORY}/${name}`, text);
  return `${WORK_DIRECTORY}/${name}`;
}

const hasher = new MultiHasher([new ScryptHasher(), new PBKDF2Hasher(), new ShaCryptHasher(), new Argon2Hasher()]);
const behindProxy = compose([proxyHeaders({ trustedHosts: "*" })], empty);
const withBasicAuth = compose([authentication({ backend: basicAuth({ verify: () => null }) })], empty);
const withSession = compose(
  [sessions({ secret: SECRET })],
  new Route("/", (request) => new Response(`${request.session.user}`)),
);

const CASES = {
  "Dashes against `/{a}-{b}-{c}.x`, no match": (size) => matching("/{a}-{b}-{c}.x", `/${fill("-", size)}`),
  "Dashes against `/{a}-{b}-{c}.x`, a match": (size) => matching("/{a}-{b}-{c}.x", `/${fill("-", size)}.x`),
  "Segments against three `path` parameters": (size) =>
    matching("/{a:path}/x/{b:path}/x/{c:path}/{d:int}", `${fill("/x", size)}/y`),
  "A path pattern": (size) =>
    given(
      numbered(size, (n) => `/a/{p${n}}`),
      compilePath,
    ),
  "A URL": (size) => given(`http://${fill("a:@", size / 2)}host/${fill("/?", size / 2)}`, (text) => new URL(text)),
  "A query": (size) => given(fill("a=%E0&%=", size), (text) => new QueryParams(text).toJSON()),
  Cookie: (size) => given(fill('a="\\;= ;', size), (text) => new Request(scopeFor("/", [["cookie", text]])).cookies),
  Range: (size) =>
    withHeader(
      compose([], new FileResponse(written("ranges", "0123456789"))),
      "range",
      `bytes=${fill(" 0-1,", size)}x`,
    ),
  "Accept-Encoding": (size) => given(fill("br ; q=0.5, ", size), (text) => acceptedEncodings(text, ["br", "gzip"])),
  Authorization: (size) => withHeader(withBasicAuth, "authorization", `Basic ${fill("Ojo6", size)}`),
  "X-Forwarded-For": (size) => withHeader(behindProxy, "x-forwarded-for", `${fill("10.0.0.1, ", size)}::1`),
  Forwarded: (size) => withHeader(behindProxy, "forwarded", `${fill('for="[::1]";a="\\"", ', size)}for=10.0.0.1`),
  "A `.env` file of open quotes": (size) =>
    given(
      written(
        `${size}.env`,
        numbered(size, (n) => `K${n}="a"b\n`),
      ),
      (path) => new Config(path),
    ),
  "A password hash": (size) =>
    given(`$scrypt$ln=4,r=8,p=1$${fill("A", size)}`, (hash) => hasher.verifySync("password", hash)),
  "A session cookie": (size) => withHeader(withSession, "cookie", `session=${fill("e30.", size)}a.b`),
};

export async function linearity() {
  const rows = [];
  for (const [title, prepare] of Object.entries(CASES)) {
    const times = await timeEach([prepare(1600), prepare(16_000)], { rounds: 7 });
    rows.push([title, ...times.map((time) => `${(time / 1000).toFixed(1)} µs`), against(times[1] / times[0])]);
  }
  return { linearity: table(["Input", "1.6 kB", "16 kB", "Growth"], rows) };
}
