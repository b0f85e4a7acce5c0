export * from "@starlace/totp";
