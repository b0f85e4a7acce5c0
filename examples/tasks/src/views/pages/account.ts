import { type Endpoint, HTTPException } from "starlace";
import { generateSecret } from "starlace/totp";
import { validate } from "starlace/validation";
import { renderSVG } from "uqr";
import { replacePassword, updateAccount } from "../../models/accounts.ts";
import { listIdentities } from "../../models/identities.ts";
import { issueToken, listTokens, revokeToken } from "../../models/tokens.ts";
import { login, templates, totp } from "../../resources.ts";
import { passkeyOrigin, passkeysFor } from "../../site.ts";
import { confirm } from "./confirm.ts";
import { listDevices } from "./devices.ts";
import { invalid, type Page, page, redirect } from "./forms.ts";
import { Confirmation, NewToken, PasswordChange, TwoFactorSetUp } from "./schemas.ts";

export const show: Page = page("account.html", async (request) => ({
  tokens: await listTokens(request.user),
  twoFactor: await totp.isEnabled(request.user),
  recoveryCodesLeft: await totp.countRecoveryCodes(request.user),
  passkeys: await passkeysFor(request).list(request.user),
  passkeyOrigin: passkeyOrigin(request),
  identities: await listIdentities(request.user),
  devices: await listDevices(request),
}));

export const changePassword: Endpoint = validate(
  { form: PasswordChange },
  async (request, { form }) => {
    await confirm(request, form.password);
    const account = await replacePassword(request.user, form.newPassword);
    if (!account) throw invalid("password", "That is no longer your password.");
    await login.loginUser(request, account);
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
