export * from "@starlace/templating";
