export * from "@starlace/tokens";
