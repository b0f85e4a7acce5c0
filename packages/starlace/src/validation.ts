export * from "@starlace/validation";
