export * from "@starlace/fetch";
