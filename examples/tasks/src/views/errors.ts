import { type ExceptionHandler, HTTPException, JSONResponse, Request, Response, statusPhrase } from "starlace";
import { ValidationException } from "starlace/validation";
import { templates } from "../resources.ts";

const EXPLANATIONS: Record<number, string> = {
  403: "Your account is not allowed to open this page.",
  404: "There is no page at this address.",
  429: "You have asked for this too often. Try again later.",
  500: "Something went wrong on our side. The error has been logged.",
  503: "A service that this page needs is down. Try again in a moment.",
};

/** A page for a browser, and JSON for everyone else. */
export const showError: ExceptionHandler = (request, error) => {
  const { status, detail, headers } = error instanceof HTTPException ? error : new HTTPException(500);
  // A guard's redirect to the login page needs no page of its own.
  if (status === 303) return new Response(null, { status, headers });
  if (!(request instanceof Request && request.headers.get("accept")?.includes("text/html"))) {
    const messages = error instanceof ValidationException ? error.messages : undefined;
    return new JSONResponse({ detail, messages }, { status, headers });
  }
  const title = statusPhrase(status);
  const explanation = detail === title ? EXPLANATIONS[status] : detail;
  return templates.templateResponse(request, "error.html", { status, title, explanation }, { status, headers });
};
