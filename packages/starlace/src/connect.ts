export * from "@starlace/connect";
