import {
  accessLog,
  compression,
  csrf,
  HTTPException,
  httpMiddleware,
  type Middleware,
  proxyHeaders,
  rateLimit,
  requestId,
  secureHeaders,
  trustedHost,
} from "starlace";
import { authentication } from "starlace/auth";
import { sessions } from "starlace/sessions";
import { impersonation, limitStore, sessionStore } from "./resources.ts";
import * as settings from "./settings.ts";

/** Browsers apply `form-action` to redirects too, and the form that links a provider leads to it. */
const formTargets = settings.provider ? `'self' ${new URL(settings.provider.issuer).origin}` : "'self'";

/** For every request. */
export const middleware: Middleware[] = [
  proxyHeaders({ trustedHosts: settings.trustedProxies }),
  requestId(),
  ...(settings.accessLog ? [accessLog()] : []),
  trustedHost({ allowedHosts: settings.allowedHosts }),
  secureHeaders({
    contentSecurityPolicy: `default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action ${formTargets}`,
  }),
  compression(),
];

const noStore = httpMiddleware(async (request, callNext) => {
  const response = await callNext(request);
  response.headers.setDefault("cache-control", "no-store");
  return response;
});

/** For all but the static files and the docs, which need neither a user nor a store. */
export const withUser: Middleware[] = [
  noStore,
  rateLimit({ limit: settings.rateLimit, store: limitStore }),
  csrf(),
  sessions({ store: sessionStore, httpsOnly: settings.httpsOnly }),
  authentication({ backend: impersonation }),
];

/** Each request for a reset may send a mail. */
export const fewResets: Middleware = rateLimit({ name: "resets", limit: 5, window: 900, store: limitStore });

export const ownerOnly: Middleware = httpMiddleware((request, callNext) => {
  if (!request.auth.impersonator) return callNext(request);
  throw new HTTPException(403, { detail: "Only an account's owner can open its settings." });
});
