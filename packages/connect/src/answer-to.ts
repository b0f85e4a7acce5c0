import { catchErrors } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { type AppFunction, andThen } from "@starlace/types";

function throwing(error: unknown): AppFunction {
  return catchErrors(() => {
    throw error;
  });
}

/**
 * An app that answers an error with the application's handlers. One that has a status, as body parsers and
 * `http-errors` make them, keeps it.
 */
export function answerTo(error: unknown): AppFunction {
  const { statusCode, status = statusCode, expose, message, headers } = Object(error);
  const hasStatus = Number.isInteger(status) && status >= 400 && status <= 599 && status !== 500;
  if (!hasStatus || error instanceof HTTPException) return throwing(error);
  // Without `expose`, the status may be that of a call to another service, whose headers are not for the client.
  const shown = expose ? { detail: message, headers } : {};
  const answer = throwing(new HTTPException(status, { ...shown, cause: error }));
  if (status < 500) return answer;
  return (scope, receive, send) =>
    andThen(answer(scope, receive, send), () => {
      throw error;
    });
}
