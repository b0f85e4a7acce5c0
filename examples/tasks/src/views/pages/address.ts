import { type Endpoint, HTTPException } from "starlace";
import { validate } from "starlace/validation";
import { confirmAddress, updateAccount } from "../../models/accounts.ts";
import { confirmations, mailConfirmation } from "../../models/links.ts";
import { show } from "./account.ts";
import { confirm } from "./confirm.ts";
import { type Page, page, redirect } from "./forms.ts";
import { AddressChange } from "./schemas.ts";

const deadLink = () =>
  new HTTPException(400, { detail: "This link has expired or was used. Ask for a new one on your account page." });

/** The old address stays in force until the new one is confirmed. */
export const change: Endpoint = validate(
  { form: AddressChange },
  async (request, { form }) => {
    await confirm(request, form.password);
    const account = await updateAccount(request.user.id, { new_email: form.email });
    const response = redirect(
      request,
      request.urlFor("account"),
      `A link to confirm it is on its way to ${form.email}.`,
    );
    response.background = () => account && mailConfirmation(request, account);
    return response;
  },
  { onError: show },
);

/** Mail scanners open links too, so only the page's button confirms. */
export const confirmPage: Page = page("confirm-address.html", async ({ queryParams }) => {
  const link = await confirmations.peek(queryParams.get("token"));
  if (!link || link.data !== link.user.new_email) throw deadLink();
  return { username: link.user.username, email: link.data };
});

export const finish: Endpoint = async (request) => {
  const link = await confirmations.consume(request.queryParams.get("token"));
  if (!link || link.data !== link.user.new_email) throw deadLink();
  if (!(await confirmAddress(link.user.id, link.data))) {
    throw new HTTPException(409, { detail: "Another account has this address. You can reset its password instead." });
  }
  return redirect(request, request.urlFor("home"), `${link.data} is confirmed.`);
};
