import { type Endpoint, HTTPException, type Router } from "starlace";
import { oidcLogin } from "starlace/oidc";
import { ValidationException } from "starlace/validation";
import { accountOf, linkPerson, unlinkIdentities } from "../../models/identities.ts";
import { login } from "../../resources.ts";
import { provider, siteUrl } from "../../settings.ts";
import { confirm } from "./confirm.ts";
import { redirect } from "./forms.ts";

/** There are no routes unless the settings name a provider. */
export const routes: Router | undefined =
  provider &&
  oidcLogin({
    issuer: provider.issuer,
    clientId: provider.clientId,
    clientSecret: provider.clientSecret,
    redirectUri: siteUrl && `${siteUrl.origin}/sso/callback`,
    login,
    secondFactorPath: "/login/code",
    findUser: accountOf,
    linkUser: (person, user) => linkPerson(person, user),
    async confirmLink(request) {
      await confirm(request, `${(await request.form()).get("password") ?? ""}`).catch((error) => {
        throw error instanceof ValidationException
          ? new HTTPException(403, { detail: "That is not your password." })
          : error;
      });
      return true;
    },
  });

export const unlink: Endpoint = async (request) => {
  if (!request.user.password_hash) throw new HTTPException(409, { detail: "Set a password first, to log in with." });
  await unlinkIdentities(request.user);
  return redirect(request, request.urlFor("account"), "The provider was unlinked.");
};
