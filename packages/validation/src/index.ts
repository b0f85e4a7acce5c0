export { describeSchema, type SchemaDescription } from "./describe-schema.ts";
export { parse } from "./parse.ts";
export type { Args, Schemas } from "./schemas.ts";
export { type ValidateOptions, validate } from "./validate.ts";
export {
  ValidationException,
  type ValidationExceptionOptions,
  type ValidationMessages,
} from "./validation-exception.ts";
