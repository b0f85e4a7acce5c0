import type { Endpoint, Request, Response } from "starlace";
import { type LoginResult, safeNext } from "starlace/auth";
import { ValidationException, validate } from "starlace/validation";
import type { Account } from "../../database/tables.ts";
import { createAccount } from "../../models/accounts.ts";
import { mailConfirmation } from "../../models/links.ts";
import { login } from "../../resources.ts";
import { Registration } from "../../schemas.ts";
import { passkeyOrigin } from "../../site.ts";
import { invalid, type Page, page, redirect } from "./forms.ts";
import { Code, Login } from "./schemas.ts";

export const registerPage: Page = page("register.html");
export const loginPage: Page = page("login.html", (request) => ({ passkeyOrigin: passkeyOrigin(request) }));
const codeForm = page("code.html");

/** Ends a form that tried to log someone in. */
export function follow(
  request: Request,
  result: LoginResult<Account>,
  refusal: ValidationException,
  greeting?: string,
): Response {
  switch (result.status) {
    case "ok":
      return redirect(request, safeNext(request), greeting ?? `Welcome back, ${result.user.displayName}.`);
    case "second-factor":
      return redirect(
        request,
        `${request.urlFor("code").path}?${new URLSearchParams({ next: safeNext(request) })}`,
        greeting,
      );
    case "throttled": {
      const wait = `Too many attempts. Try again in ${Math.ceil(result.retryAfter / 60)} min.`;
      const headers = { "retry-after": `${result.retryAfter}` };
      throw new ValidationException({ form: { _schema: [wait] } }, { status: 429, headers });
    }
    default:
      throw refusal;
  }
}

export const register: Endpoint = validate(
  { form: Registration },
  async (request, { form }) => {
    const account = await createAccount(form);
    if (!account) throw invalid("username", "That username is taken.");
    await login.loginUser(request, account);
    const note = form.email ? ` A link to confirm your address is on its way to ${form.email}.` : "";
    const response = redirect(request, safeNext(request), `Welcome, ${account.username}.${note}`);
    response.background = () => mailConfirmation(request, account);
    return response;
  },
  { onError: registerPage },
);

export const logIn: Endpoint = validate(
  { form: Login },
  async (request, { form }) =>
    follow(request, await login.login(request, form), invalid("_schema", "Wrong username or password.")),
  { onError: loginPage },
);

export const codePage: Endpoint = (request) =>
  login.needsSecondFactor(request) ? codeForm(request) : redirect(request, request.urlFor("login"));

export const checkCode: Endpoint = validate(
  { form: Code },
  async (request, { form }) => {
    if (!login.needsSecondFactor(request)) return codePage(request);
    return follow(
      request,
      await login.verifySecondFactor(request, form.code),
      invalid("code", "That code is wrong or was used."),
    );
  },
  { onError: codeForm },
);

export const logOut: Endpoint = async (request) => {
  await login.logout(request);
  return redirect(request, request.urlFor("login"), "You are logged out.");
};
