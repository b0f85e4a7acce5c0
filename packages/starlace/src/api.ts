export * from "@starlace/api";
