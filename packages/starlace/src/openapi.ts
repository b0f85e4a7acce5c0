export * from "@starlace/openapi";
