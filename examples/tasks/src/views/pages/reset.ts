import { type Endpoint, HTTPException, type Request } from "starlace";
import { validate } from "starlace/validation";
import type { Account } from "../../database/tables.ts";
import { replacePassword } from "../../models/accounts.ts";
import { mailReset, resets } from "../../models/links.ts";
import { login } from "../../resources.ts";
import { invalid, type Page, page, redirect } from "./forms.ts";
import { follow } from "./login.ts";
import { Reset, ResetRequest } from "./schemas.ts";

const deadLink = () => new HTTPException(400, { detail: "This link has expired or was used. Ask for a new one." });

async function ownerOfLink(request: Request<unknown>, use: "peek" | "consume"): Promise<Account> {
  const link = await resets[use](request.queryParams.get("token"));
  if (!link || link.data !== link.user.email) throw deadLink();
  return link.user;
}

export const askPage: Page = page("forgot-password.html");

export const ask: Endpoint = validate(
  { form: ResetRequest },
  (request, { form }) => {
    const response = redirect(
      request,
      request.urlFor("login"),
      "If an account has confirmed that address, a link is on its way to it.",
    );
    // The address is looked up after the response, so that not even the time tells whether it is known.
    response.background = () => mailReset(request, form.email);
    return response;
  },
  { onError: askPage },
);

/** Mail scanners open links too, so only the form uses the token up. */
export const choosePage: Page = page("reset-password.html", async (request) => ({
  username: (await ownerOfLink(request, "peek")).username,
}));

export const choose: Endpoint = validate(
  { form: Reset },
  async (request, { form }) => {
    const account = await replacePassword(await ownerOfLink(request, "consume"), form.newPassword);
    if (!account) throw deadLink();
    // A mailbox is one factor, so an account with two still owes its code.
    const result = await login.loginWith(request, { method: "reset", verify: () => ({ user: account }) });
    return follow(request, result, invalid("_schema", "Log in with your new password."), "Your password was changed.");
  },
  { onError: choosePage },
);
