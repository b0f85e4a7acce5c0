export { type DocumentDescription, describeForDocument } from "./describe-for-document.ts";
export { describeSchema, type SchemaDescription } from "./describe-schema.ts";
export {
  checkOperation,
  type OperationOptions,
  type ResponseDescription,
  toResponseDescription,
} from "./operation-options.ts";
export { parse } from "./parse.ts";
export { Parser } from "./parser.ts";
export { runSchema } from "./run-schema.ts";
export type { Args, Schemas } from "./schemas.ts";
export { type ValidateOptions, validate } from "./validate.ts";
export {
  ValidationException,
  type ValidationExceptionOptions,
  type ValidationMessages,
} from "./validation-exception.ts";
