import { JSONResponse, Starlace } from "starlace";
import { authentication, basicAuth, requires, SimpleUser } from "starlace/auth";
import { sessions } from "starlace/sessions";
import { validate } from "starlace/validation";
import { z } from "zod";

declare module "starlace" {
  interface Session {
    visits?: number;
  }
  interface State {
    greeting: string;
  }
}

const backend = basicAuth({ verify: (name, password) => (password === "open sesame" ? new SimpleUser(name) : null) });

export const app = new Starlace({
  middleware: [sessions({ secret: crypto.randomUUID() }), authentication({ backend })],
  async *lifespan() {
    yield { greeting: "hello" };
  },
})
  .get("/hello/{name}", (request) => {
    request.session.visits = (request.session.visits ?? 0) + 1;
    return new JSONResponse({ [request.state.greeting]: request.pathParams.name });
  })
  .post(
    "/lists/{id:int}",
    requires(
      "authenticated",
      validate({ form: z.object({ count: z.number(), file: z.file() }) }, (request, { form }) => {
        // @ts-expect-error The path has no such parameter.
        request.pathParams.name;
        return new JSONResponse([request.user.displayName, request.pathParams.id + form.count, form.file.size]);
      }),
    ),
  );
