export * from "@starlace/server";
