import { HTTPException, type Request } from "starlace";
import { endpoint, reply } from "starlace/api";
import { createAccount } from "../../models/accounts.ts";
import { mailConfirmation } from "../../models/links.ts";
import { issueToken, revokeToken } from "../../models/tokens.ts";
import { login } from "../../resources.ts";
import { IssuedToken, Profile, problem, Registration, TokenRequest } from "../../schemas.ts";
import { user } from "./dependencies.ts";

export const register = endpoint(
  {
    operationId: "register",
    summary: "Create an account",
    json: Registration,
    responses: { 201: Profile, 409: problem("The username is taken") },
  },
  async (request, { json }) => {
    const account = await createAccount(json);
    if (!account) return reply(409, { detail: "That username is taken" });
    // The row has the password's hash, but only the fields of Profile are sent.
    return reply(201, account, { background: () => mailConfirmation(request, account) });
  },
);

export const newToken = endpoint(
  {
    operationId: "createToken",
    summary: "Trade a password for a token",
    json: TokenRequest,
    responses: { 201: IssuedToken, 400: problem("Wrong credentials"), 429: problem("Too many wrong attempts") },
  },
  async (request, { json: { name, ...credentials } }) => {
    const account = await login.authenticate(request, credentials);
    if (!account) throw new HTTPException(400, { detail: "Wrong username, password or two-factor code" });
    return issueToken(account, name);
  },
);

export const deleteToken = endpoint(
  {
    operationId: "revokeToken",
    summary: "Revoke a token",
    use: { user },
    responses: { 204: "Revoked", 404: problem("No such token") },
  },
  (request: Request<{ id: number }>, { user }) => revokeToken(user, request.pathParams.id),
);

export const me = endpoint(
  { operationId: "getMe", summary: "Who you are", use: { user }, responses: { 200: Profile } },
  (_request, { user }) => user,
);
