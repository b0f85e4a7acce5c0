// static/passkeys.js fetches the options, hands them to the browser, and submits what it gets as a form.
import { type Endpoint, HTTPException, JSONResponse } from "starlace";
import { validate } from "starlace/validation";
import { passkeysFor } from "../../site.ts";
import { confirm } from "./confirm.ts";
import { invalid, redirect } from "./forms.ts";
import { follow, loginPage } from "./login.ts";
import { Confirmation, NewPasskey, PasskeyLogin } from "./schemas.ts";

/** Only these options carry the challenge that `add` needs, so the password guards both. */
export const addOptions: Endpoint = validate({ form: Confirmation }, async (request, { form }) => {
  await confirm(request, form.password);
  return new JSONResponse(await passkeysFor(request).registrationOptions(request));
});

export const add: Endpoint = validate({ form: NewPasskey }, async (request, { form }) => {
  await passkeysFor(request).register(request, form.credential, { name: form.passkeyName });
  return redirect(request, request.urlFor("account"), "The passkey was added.");
});

export const remove: Endpoint<{ id: string }> = async (request) => {
  const wasOwn = await passkeysFor(request).remove(request.user, request.pathParams.id);
  if (!wasOwn) throw new HTTPException(404, { detail: "No such passkey" });
  return redirect(request, request.urlFor("account"), "The passkey was removed.");
};

export const loginOptions: Endpoint = async (request) =>
  new JSONResponse(await passkeysFor(request).loginOptions(request));

export const logIn: Endpoint = validate(
  { form: PasskeyLogin },
  async (request, { form }) => {
    const result = await passkeysFor(request).login(request, form.credential);
    return follow(request, result, invalid("_schema", "That passkey does not work here."));
  },
  { onError: loginPage },
);
