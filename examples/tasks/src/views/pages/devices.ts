import { type Endpoint, HTTPException, type Request } from "starlace";
import { login } from "../../resources.ts";
import { redirect } from "./forms.ts";

/** In the order to try, since each browser also names those that it descends from. */
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = { Android: /Android/, iOS: /iPhone|iPad/, Windows: /Windows/, macOS: /Mac OS/, Linux: /Linux/ };

function nameOf(userAgent: string): string {
  const found = [BROWSERS, SYSTEMS].map((names) => Object.entries(names).find(([, sign]) => sign.test(userAgent))?.[0]);
  return found.filter(Boolean).join(" on ") || userAgent || "An unknown browser";
}

export async function listDevices(request: Request<unknown>): Promise<object[]> {
  return (await login.listSessions(request)).map((session) => ({ ...session, name: nameOf(session.userAgent ?? "") }));
}

export const end: Endpoint<{ id: string }> = async (request) => {
  const wasOwn = await login.endSession(request, request.pathParams.id);
  if (!wasOwn) throw new HTTPException(404, { detail: "No such session" });
  return redirect(request, request.urlFor("account"), "That browser is logged out.");
};
