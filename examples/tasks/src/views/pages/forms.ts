import { RedirectResponse, type Request, type Response } from "starlace";
import { flash } from "starlace/sessions";
import { ValidationException } from "starlace/validation";
import { templates } from "../../resources.ts";

/** Shows a page or, as the `onError` of `validate`, shows it again with its form's errors and what was typed. */
export type Page<Params = unknown> = (request: Request<Params>, error?: ValidationException) => Promise<Response>;

export function page<Params>(
  name: string,
  contextOf?: (request: Request<Params>) => object | Promise<object>,
): Page<Params> {
  return async (request, error) => {
    const form = error && { values: (await request.form()).toJSON(), errors: error.messages.form };
    const context = { ...(await contextOf?.(request)), ...form };
    return templates.templateResponse(request, name, context, { status: error?.status, headers: error?.headers });
  };
}

/** An error that no schema can find, to show beside a field. `_schema` is the whole form. */
export function invalid(field: string, message: string): ValidationException {
  return new ValidationException({ form: { [field]: [message] } });
}

/** Ends a form's submission, with a message for the next page. */
export function redirect(request: Request<unknown>, to: string | { path: string }, message?: string): Response {
  if (message) flash(request, message, "success");
  return new RedirectResponse(typeof to === "string" ? to : to.path, { status: 303 });
}
