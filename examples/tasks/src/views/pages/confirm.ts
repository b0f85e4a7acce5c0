import { HTTPException, type Request } from "starlace";
import { login } from "../../resources.ts";
import { invalid } from "./forms.ts";

const RECENTLY = 10 * 60 * 1000;

/**
 * A session alone changes no credentials, since it may be left open on another's screen. An account that came through
 * the provider has no password to ask for, so its login has to be recent.
 */
export async function confirm(request: Request<unknown>, password = ""): Promise<void> {
  if (request.user.password_hash) {
    if (password === "") throw invalid("password", "Enter your password.");
    if (!(await login.confirmPassword(request, password))) throw invalid("password", "That is not your password.");
    return;
  }
  const here = request.auth.backend === "session" && (await login.listSessions(request)).find(({ current }) => current);
  if (here && Date.now() - Number(here.createdAt) < RECENTLY) return;
  throw new HTTPException(403, { detail: "To change this, log out and in again, then come back within ten minutes." });
}
