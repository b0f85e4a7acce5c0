export * from "@starlace/jwt";
