export * from "@starlace/auth";
