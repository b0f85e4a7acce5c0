export * from "@starlace/oidc";
