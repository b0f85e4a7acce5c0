export { type ApiDocsOptions, apiDocs } from "./api-docs.ts";
export { type OpenAPIDocument, type OpenAPIOptions, openapiDocument } from "./document.ts";
export { openapi } from "./openapi.ts";
export { type OperationOptions, operation, type ResponseDescription } from "./operation.ts";
