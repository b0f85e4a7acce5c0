import { type Endpoint, HTTPException, type Request } from "starlace";
import { generateSecret } from "starlace/totp";
import { validate } from "starlace/validation";
import { renderSVG } from "uqr";
import { updateAccount } from "../../models/accounts.ts";
import { issueToken, listTokens, revokeAllTokens, revokeToken } from "../../models/tokens.ts";
import { login, templates, totp } from "../../resources.ts";
import { invalid, type Page, page, redirect } from "./forms.ts";
import { Confirmation, NewToken, PasswordChange, TwoFactorSetUp } from "./schemas.ts";

/** A session alone changes no credentials, since it may be left open on another's screen. */
async function confirm(request: Request, password: string): Promise<void> {
  if (!(await login.confirmPassword(request, password))) throw invalid("password", "That is not your password.");
}

export const show: Page = page("account.html", async ({ user }) => ({
  tokens: await listTokens(user),
  twoFactor: await totp.isEnabled(user),
  recoveryCodesLeft: await totp.countRecoveryCodes(user),
}));

export const changePassword: Endpoint = validate(
  { form: PasswordChange },
  async (request, { form }) => {
    await confirm(request, form.password);
    const account = await updateAccount(request.user.id, { password_hash: await login.hasher.make(form.newPassword) });
    await revokeAllTokens(request.user);
    if (account) await login.loginUser(request, account);
    return redirect(
      request,
      request.urlFor("account"),
      "Your password was changed. Other sessions and all tokens have ended.",
    );
  },
  { onError: show },
);

export const twoFactorPage: Page = page("two-factor.html", ({ user, session }) => {
  if (user.totp_secret) throw new HTTPException(409, { detail: "Two-factor authentication is on already." });
  session.newSecret ??= generateSecret();
  const qrCode = renderSVG(totp.uri(session.newSecret, user.username), { border: 2 });
  return { secret: session.newSecret, qrCode: `data:image/svg+xml;base64,${btoa(qrCode)}` };
});

export const enableTwoFactor: Endpoint = validate(
  { form: TwoFactorSetUp },
  async (request, { form }) => {
    const { user, session } = request;
    await confirm(request, form.password);
    if (!session.newSecret || user.totp_secret || !(await totp.confirm(user, session.newSecret, form.code))) {
      throw invalid("code", "That code is wrong. Try the next one.");
    }
    const codes = await totp.createRecoveryCodes(user);
    await updateAccount(user.id, { totp_secret: session.newSecret });
    delete session.newSecret;
    return templates.templateResponse(request, "recovery-codes.html", { codes });
  },
  { onError: twoFactorPage },
);

export const disableTwoFactor: Endpoint = validate(
  { form: Confirmation },
  async (request, { form }) => {
    await confirm(request, form.password);
    await updateAccount(request.user.id, { totp_secret: null });
    await totp.reset(request.user);
    return redirect(request, request.urlFor("account"), "Two-factor authentication is off.");
  },
  { onError: show },
);

export const addToken: Endpoint = validate(
  { form: NewToken },
  async (request, { form }) => {
    await confirm(request, form.password);
    return templates.templateResponse(request, "token.html", { ...(await issueToken(request.user, form.name)) });
  },
  { onError: show },
);

export const removeToken: Endpoint<{ id: number }> = async (request) => {
  await revokeToken(request.user, request.pathParams.id);
  return redirect(request, request.urlFor("account"), "The token was revoked.");
};
