import { createPrivateKey, generateKeyPairSync } from "node:crypto";
import { text } from "node:stream/consumers";
import { JWT } from "starlace/jwt";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { freePort } from "../../../scripts/free-port.ts";
import { CLIENT, startIdentityProvider } from "../../../tests/identity-provider.ts";
import { createSite } from "./site.ts";

let provider: Awaited<ReturnType<typeof startIdentityProvider>>;
beforeAll(async () => {
  provider = await startIdentityProvider();
  provider.register("http://testserver/sso/callback", "http://testserver/app/sso/callback");
});
afterAll(() => provider.close());
afterEach(() => {
  provider.intercept = undefined;
  vi.useRealTimers();
});

const siteWith = (options) => createSite(provider.issuer, options);
const saying = (status, words) => [status, expect.stringContaining(words)];

async function signIn(browser, subject = "ada", ...start) {
  return browser.visit(await provider.signIn(await browser.start(...start), { subject }));
}

/** Answers the provider's paths in its place, with `[status, json]` or a function that gives that. */
function answer(paths) {
  provider.intercept = (request, response) => {
    const given = paths[request.url];
    if (!given) return false;
    return Promise.resolve(typeof given === "function" ? given(request) : given).then(([status, json]) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(json)),
    );
  };
}

describe("a login", () => {
  test.each([
    {},
    { session: { secret: "s".repeat(32) } },
    { clientAuth: "client_secret_basic" },
    { clientId: "public", clientSecret: undefined },
    { clientSecret: { reveal: () => CLIENT.clientSecret } },
  ])("with %j goes through the provider and on to next, in a new session", async (options) => {
    const site = siteWith(options);
    const browser = site.browser();
    const location = await browser.start("/sso/start?next=/tasks%3Fdone%3D1");
    expect(Object.fromEntries(location.searchParams)).toMatchObject({
      code_challenge_method: "S256",
      scope: "openid email profile",
    });
    const before = browser.client.cookies.get("session");
    expect(await browser.visit(await provider.signIn(location, { subject: "ada" }))).toEqual([303, "/tasks?done=1"]);
    expect(await browser.who()).toBe("ada");
    expect(await site.browser({ cookies: { session: before } }).who()).toBe("");
    expect(site.people).toMatchObject([
      { issuer: provider.issuer, subject: "ada", claims: { email: "ada@example.com", email_verified: true } },
    ]);
    expect(site.events).toMatchObject([{ type: "login", method: "oidc", identity: "1" }]);
  });

  test("discovers the provider at the first visit, and once", async () => {
    provider.requests.length = 0;
    const site = siteWith();
    await site.browser().who();
    expect(provider.requests).toEqual([]);
    await Promise.all([signIn(site.browser()), signIn(site.browser())]);
    expect(provider.requests.filter((path) => path.startsWith("/.well-known"))).toHaveLength(1);
  });

  test.each(["https://elsewhere.example/", "//elsewhere.example", `/${"x".repeat(5000)}`])(
    "never goes on to %.30s",
    async (next) => {
      const browser = siteWith({ session: { secret: "s".repeat(32) } }).browser();
      expect(await signIn(browser, "ada", `/sso/start?${new URLSearchParams({ next })}`)).toEqual([303, "/"]);
    },
  );

  test("finds its callback under a root path, and prefers the configured one to the Host header", async () => {
    expect(await signIn(siteWith().browser({ rootPath: "/app" }), "ada", "/app/sso/start")).toEqual([303, "/app/"]);
    const site = siteWith({ redirectUri: "http://testserver/sso/callback" });
    const location = await site.browser({ baseUrl: "http://internal" }).start();
    expect(location.searchParams.get("redirect_uri")).toBe("http://testserver/sso/callback");
  });

  test("can be started in two tabs, and any number of starts fits a cookie", async () => {
    const browser = siteWith({ session: { secret: "s".repeat(32) } }).browser();
    for (let count = 0; count < 20; count++) await browser.start();
    const [first] = [await browser.start("/sso/start?next=/a"), await browser.start("/sso/start?next=/b")];
    expect(await browser.visit(await provider.signIn(first, { subject: "ada" }))).toEqual([303, "/a"]);
  });

  test("passes the guards", async () => {
    const browser = siteWith({ manager: { guards: [() => "This account is suspended"] } }).browser();
    expect(await signIn(browser)).toEqual(saying(403, "This account is suspended"));
    expect(await browser.who()).toBe("");
  });

  test.each([
    [undefined, "/tasks"],
    ["/login/code", "/login/code?next=%2Ftasks"],
  ])("owes the second factor, with secondFactorPath %s", async (secondFactorPath, location) => {
    const secondFactor = { isEnabled: () => true, verify: (_user, code) => code === "123" };
    const browser = siteWith({ manager: { secondFactor }, secondFactorPath }).browser();
    expect(await signIn(browser, "ada", "/sso/start?next=/tasks")).toEqual([303, location]);
    expect(await browser.who()).toBe("");
    await browser.visit("/code/123");
    expect(await browser.who()).toBe("ada");
  });

  test("of an unknown person is refused though the address matches, and throttled without keeping others out", async () => {
    const browser = siteWith({ manager: { throttle: { limit: 1 } } }).browser();
    expect(await signIn(browser, "bob")).toEqual(saying(403, "No account"));
    expect((await signIn(browser, "bob"))[0]).toBe(429);
    expect(await signIn(browser, "ada")).toEqual([303, "/"]);
  });
});

describe("a callback is refused", () => {
  test("in another browser, at another provider's route, without its state, and a second time", async () => {
    const site = siteWith();
    const browser = site.browser();
    const back = await provider.signIn(await browser.start(), { subject: "ada" });
    const refusal = saying(400, "state is unknown");
    expect(await site.browser().visit(back)).toEqual(refusal);
    expect(await browser.visit(`/other/callback${back.search}`)).toEqual(refusal);
    expect(await browser.visit(`/sso/callback?code=${back.searchParams.get("code")}`)).toEqual(refusal);
    expect((await browser.visit(back))[0]).toBe(303);
    expect(await browser.visit(back)).toEqual(refusal);
  });

  test("after fifteen minutes", async () => {
    const browser = siteWith().browser();
    const back = await provider.signIn(await browser.start(), { subject: "ada" });
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 900_001 });
    expect(await browser.visit(back)).toEqual(saying(400, "too old"));
  });

  test("with the code of another browser's login", async () => {
    const site = siteWith();
    const [own, other] = [site.browser(), site.browser()];
    const back = await provider.signIn(await other.start(), { subject: "ada" });
    back.searchParams.set("state", (await own.start()).searchParams.get("state"));
    expect(await own.visit(back)).toEqual(saying(400, "invalid_grant"));
    expect(site.events).toMatchObject([{ type: "failure", method: "oidc" }]);
  });

  test("when the person declines", async () => {
    const browser = siteWith().browser();
    expect(await browser.visit(await provider.signIn(await browser.start(), { decline: "1" }))).toEqual(
      saying(403, "access_denied"),
    );
  });

  test("when the site's secret is wrong, which is logged", async () => {
    const site = siteWith({ clientSecret: "wrong" });
    expect(await signIn(site.browser())).toEqual(saying(400, "invalid_client"));
    expect(site.logger.error.mock.calls[0][0].message).toContain("clientSecret");
  });

  const stranger = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
  test.each([
    [{}, [303, "/"]],
    [{ nonce: "another" }, saying(400, "nonce")],
    [{ aud: "another" }, saying(400, "aud")],
    [{ iss: "https://elsewhere.example" }, saying(400, "iss")],
    [{ exp: 1 }, saying(400, "exp")],
    [{ key: "another" }, saying(400, "signature")],
    [{ token: "none" }, saying(400, "id_token")],
  ])("or not, as the ID token differs by %j", async ({ key, token, ...claims }, expected) => {
    const browser = siteWith({ userinfo: false }).browser();
    const location = await browser.start();
    const privateKey = (key ? stranger : createPrivateKey({ key: provider.key, format: "jwk" })).export({
      type: "pkcs8",
      format: "pem",
    });
    const jwt = new JWT({
      privateKey,
      algorithms: ["RS256"],
      keyId: "1",
      issuer: provider.issuer,
      audience: CLIENT.clientId,
    });
    const id_token = token
      ? undefined
      : await jwt.issue({ sub: "ada", nonce: location.searchParams.get("nonce"), ...claims });
    answer({ "/token": [200, { access_token: "a", token_type: "Bearer", id_token }] });
    expect(await browser.visit(await provider.signIn(location, { subject: "ada" }))).toEqual(expected);
  });
});

describe("a provider that is down is a 503", () => {
  test("when nothing listens", async () => {
    const site = createSite(`http://127.0.0.1:${await freePort()}`);
    expect(await site.browser().visit("/sso/start")).toEqual(saying(503, "provider is unavailable"));
    expect(site.logger.error).toHaveBeenCalledOnce();
  });

  test("at discovery, which is tried again at the next visit", async () => {
    const browser = siteWith().browser();
    answer({ "/.well-known/openid-configuration": [502, {}] });
    expect((await browser.visit("/sso/start"))[0]).toBe(503);
    provider.intercept = undefined;
    expect(await signIn(browser)).toEqual([303, "/"]);
  });

  test.each(["/token", "/jwks", "/me"])("when %s fails or breaks off", async (path) => {
    answer({ [path]: [500, { error: "oops" }] });
    expect((await signIn(siteWith().browser()))[0]).toBe(503);
    provider.intercept = ({ url }, response) => {
      if (url === path) response.write("{", () => response.destroy());
      return url === path;
    };
    expect((await signIn(siteWith().browser()))[0]).toBe(503);
  });

  test("when it says nothing", async () => {
    provider.intercept = () => true;
    expect((await siteWith({ timeout: 0.05 }).browser().visit("/sso/start"))[0]).toBe(503);
  });
});

describe("a link", () => {
  test("adds a person to the user who is logged in, who can then log in with it", async () => {
    const site = siteWith();
    const browser = site.browser();
    await browser.visit("/as/2");
    expect(await signIn(browser, "robert", "/sso/link?next=/account", "POST")).toEqual([303, "/account"]);
    expect(await signIn(browser, "ada", "/sso/link", "POST")).toEqual(saying(409, "another account"));
    expect(await browser.who()).toBe("bob");
    const later = site.browser();
    await signIn(later, "robert");
    expect(await later.who()).toBe("bob");
  });

  test("starts only with the owner's confirmed POST from this site", async () => {
    const browser = siteWith({ confirmLink: ({ queryParams }) => queryParams.has("sure") }).browser();
    const statusOf = async (...request) => (await browser.visit(...request))[0];
    expect(await statusOf("/sso/link?sure", "POST")).toBe(403);
    expect(await statusOf("/sso/link?sure", "POST", { authorization: "Bearer key" })).toBe(403);
    await browser.visit("/as/1");
    expect(await statusOf("/sso/link?sure", "GET")).toBe(405);
    expect(await statusOf("/sso/link", "POST")).toBe(403);
    expect(await statusOf("/sso/link?sure", "POST", { "sec-fetch-site": "cross-site" })).toBe(403);
    expect(await statusOf("/sso/link?sure", "POST", { "x-impersonate": "2" })).toBe(403);
    expect(await statusOf("/sso/link?sure", "POST")).toBe(303);
  });

  test("cannot be made by findUser for the owner of an API key", async () => {
    const seen = [];
    const browser = siteWith({ findUser: (_person, { user }) => void seen.push(user.displayName) }).browser();
    await browser.visit("/as/2");
    for (const headers of [{}, { authorization: "Bearer key" }]) {
      await browser.visit(await provider.signIn(await browser.start(), { subject: "cy" }), "GET", headers);
    }
    expect(seen).toEqual(["bob", ""]);
  });

  test("and a login do not end while someone is impersonated", async () => {
    const site = siteWith();
    const browser = site.browser();
    await browser.visit("/as/1");
    for (const start of [["/sso/link", "POST"], []]) {
      const back = await provider.signIn(await browser.start(...start), { subject: "cy" });
      expect((await browser.visit(back, "GET", { "x-impersonate": "2" }))[0]).toBe(403);
    }
    expect([site.links.size, site.people]).toEqual([1, []]);
  });
});

describe("a plain OAuth 2 provider", () => {
  async function signInWith(paths, options) {
    const { issuer } = provider;
    const endpoints = {
      authorization: `${issuer}/authorize`,
      token: `${issuer}/access_token`,
      userinfo: `${issuer}/user`,
    };
    const site = siteWith({ endpoints, scope: ["read:user"], ...options });
    site.links.set(`${issuer} 583231`, site.bob);
    const grant = async (request) => {
      const form = new URLSearchParams(await text(request));
      const isRight = form.get("client_secret") === CLIENT.clientSecret && form.has("code_verifier");
      return [
        200,
        isRight ? { access_token: "t0ken", token_type: "bearer" } : { error: "incorrect_client_credentials" },
      ];
    };
    const profile = ({ headers }) =>
      headers.authorization === "Bearer t0ken" ? [200, { id: 583231, login: "bob" }] : [401, {}];
    answer({ "/access_token": grant, "/user": profile, ...paths });
    const browser = site.browser();
    const { searchParams } = await browser.start();
    expect([searchParams.get("scope"), searchParams.has("nonce")]).toEqual(["read:user", false]);
    return [...(await browser.visit(`/sso/callback?code=c&state=${searchParams.get("state")}`)), await browser.who()];
  }

  test("knows a person by the id in their profile, or by the field that is named", async () => {
    expect(await signInWith()).toEqual([303, "/", "bob"]);
    expect(await signInWith({ "/user": [200, { id: 583231, uid: "ada" }] }, { subject: "uid" })).toEqual([
      303,
      "/",
      "ada",
    ]);
  });

  test.each([
    [{ "/access_token": [200, { error: "bad_verification_code" }] }, "bad_verification_code"],
    [{ "/user": [401, { id: 583231 }] }, "401"],
    [{ "/user": [200, { login: "bob" }] }, "no subject"],
    [{ "/user": [200, null] }, "no subject"],
  ])("that answers %j lets nobody in", async (paths, words) => {
    expect(await signInWith(paths)).toEqual([...saying(400, words), ""]);
  });
});

test.each([
  [{ issuer: "http://id.example.com" }, "https address"],
  [{ issuer: "http://127.0.0.1.example.com" }, "https address"],
  [{ issuer: undefined }, '"issuer"'],
  [{ issuer: "https://id.example.com/.well-known/openid-configuration" }, "without /.well-known/"],
  [{ clientId: undefined }, '"clientId"'],
  [{ client_id: "a" }, 'no option "client_id"'],
  [{ login: {} }, "new LoginManager"],
  [{ findUser: undefined }, '"findUser"'],
  [{ redirectUri: "/sso/callback" }, "whole address"],
  [{ parameters: { state: "fixed" } }, "sets itself"],
  [{ subject: "email" }, "always sub"],
  [{ timeout: 5000 }, "seconds"],
  [{ endpoints: { authorization: "https://a.example/a", token: "http://a.example/t" } }, "endpoints.token"],
])("the options %j are refused at once", (options, words) => {
  expect(() => siteWith(options)).toThrow(words);
});
