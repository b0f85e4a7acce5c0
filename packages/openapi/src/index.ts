export type { OperationOptions, ResponseDescription } from "@starlace/validation";
export { type ApiDocsOptions, apiDocs } from "./api-docs.ts";
export { type OpenAPIDocument, type OpenAPIOptions, openapiDocument } from "./document.ts";
export { openapi } from "./openapi.ts";
export { operation } from "./operation.ts";
