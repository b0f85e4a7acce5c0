export * from "@starlace/passwords";
