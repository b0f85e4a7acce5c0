export * from "@starlace/middleware";
