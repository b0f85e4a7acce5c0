import { type Endpoint, HTTPException, JSONResponse, Response } from "starlace";
import { operation } from "starlace/openapi";
import { validate } from "starlace/validation";
import { createAccount, profileOf } from "../../models/accounts.ts";
import { mailConfirmation } from "../../models/links.ts";
import { issueToken, revokeToken } from "../../models/tokens.ts";
import { login } from "../../resources.ts";
import { IssuedToken, Profile, Registration, TokenRequest } from "../../schemas.ts";

export const register: Endpoint = operation(
  { operationId: "register", summary: "Create an account", responses: { 201: Profile, 409: "The username is taken" } },
  validate({ json: Registration }, async (request, { json }) => {
    const account = await createAccount(json);
    if (!account) throw new HTTPException(409, { detail: "That username is taken" });
    return new JSONResponse(profileOf(account), { status: 201, background: () => mailConfirmation(request, account) });
  }),
);

export const newToken: Endpoint = operation(
  {
    operationId: "createToken",
    summary: "Trade a password for a token",
    responses: { 201: IssuedToken, 400: "Wrong credentials", 429: "Too many wrong attempts" },
  },
  validate({ json: TokenRequest }, async (request, { json: { name, ...credentials } }) => {
    const user = await login.authenticate(request, credentials);
    if (!user) throw new HTTPException(400, { detail: "Wrong username, password or two-factor code" });
    return new JSONResponse(await issueToken(user, name), { status: 201 });
  }),
);

export const deleteToken: Endpoint<{ id: number }> = operation(
  { operationId: "revokeToken", summary: "Revoke a token", responses: { 204: "Revoked", 404: "No such token" } },
  async ({ user, pathParams }) => {
    await revokeToken(user, pathParams.id);
    return new Response(null, { status: 204 });
  },
);

export const me: Endpoint = operation(
  { operationId: "getMe", summary: "Who you are", responses: { 200: Profile } },
  (request) => new JSONResponse(profileOf(request.user)),
);
