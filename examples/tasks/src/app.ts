import { HTTPException, Starlace } from "starlace";
import { lifespan } from "./lifespan.ts";
import { middleware } from "./middleware.ts";
import { routes } from "./routes.ts";
import { MAX_ATTACHMENT_SIZE } from "./schemas.ts";
import { debug } from "./settings.ts";
import { showError } from "./views/errors.ts";

export const app = new Starlace({
  routes,
  middleware,
  lifespan,
  debug,
  exceptionHandlers: [
    [HTTPException, showError],
    [500, showError],
  ],
  // Wide enough that a file which is merely too large gets its message beside the field.
  maxMultipartSize: 5 * MAX_ATTACHMENT_SIZE,
});
