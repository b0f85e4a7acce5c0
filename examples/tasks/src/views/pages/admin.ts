import { type Endpoint, HTTPException } from "starlace";
import { validate } from "starlace/validation";
import { listAccounts, updateAccount } from "../../models/accounts.ts";
import { impersonation } from "../../resources.ts";
import { RoleChange } from "../../schemas.ts";
import { type Page, page, redirect } from "./forms.ts";

export const users: Page = page("admin.html", async () => ({ accounts: await listAccounts() }));

export const changeRole: Endpoint<{ id: number }> = validate({ form: RoleChange }, async (request, { form }) => {
  const { id } = request.pathParams;
  if (id === request.user.id)
    throw new HTTPException(403, { detail: "Only another administrator can change your role." });
  const account = await updateAccount(id, form);
  if (!account) throw new HTTPException(404, { detail: "No such user" });
  return redirect(request, request.urlFor("admin"), `${account.username} now has the role ${account.role}.`);
});

export const impersonate: Endpoint<{ id: number }> = async (request) => {
  await impersonation.start(request, `${request.pathParams.id}`);
  return redirect(request, request.urlFor("home"));
};

export const stopImpersonating: Endpoint = (request) => {
  impersonation.stop(request);
  return redirect(request, request.urlFor("admin"), "You are yourself again.");
};
