import { Response, Route, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { type SecureHeadersOptions, secureHeaders } from "../index.ts";

async function headersOf(options?: SecureHeadersOptions, url = "https://app.example/") {
  const routes = [
    new Route("/", (request) => new Response(null, { headers: { "x-nonce": `${request.state.nonce}` } })),
    new Route("/embed", () => new Response(null, { headers: { "x-frame-options": "DENY" } })),
  ];
  const response = await new TestClient(new Starlace({ routes, middleware: [secureHeaders(options)] })).get(url);
  return Object.fromEntries(response.headers);
}

test("the defaults", async () => {
  expect(await headersOf()).toMatchObject({
    "content-security-policy": "base-uri 'self'; object-src 'none'",
    "cross-origin-opener-policy": "same-origin",
    "referrer-policy": "strict-origin-when-cross-origin",
    "strict-transport-security": "max-age=31536000",
    "x-content-type-options": "nosniff",
    "x-frame-options": "SAMEORIGIN",
  });
});

test("Strict-Transport-Security is not sent over http", async () => {
  expect(await headersOf({}, "http://app.example/")).not.toHaveProperty("strict-transport-security");
});

test("a header can be changed, written over several lines, or left out", async () => {
  const headers = await headersOf({ permissionsPolicy: "\n  camera=(),\n  usb=()\n", xFrameOptions: false });
  expect(headers["permissions-policy"]).toBe("camera=(), usb=()");
  expect(headers).not.toHaveProperty("x-frame-options");
});

test("the response's own header wins", async () => {
  expect((await headersOf({}, "/embed"))["x-frame-options"]).toBe("DENY");
});

test("a function can make a nonce that the endpoint sees", async () => {
  const headers = await headersOf({
    contentSecurityPolicy(request) {
      request.state.nonce = crypto.randomUUID();
      return `script-src 'nonce-${request.state.nonce}'`;
    },
  });
  expect(headers["content-security-policy"]).toBe(`script-src 'nonce-${headers["x-nonce"]}'`);
});

test("an unknown option or a wrong value is refused", () => {
  expect(() => secureHeaders({ hsts: "max-age=1" } as never)).toThrow('has no option "hsts"');
  expect(() => secureHeaders({ xFrameOptions: true } as never)).toThrow("a string or false");
});
