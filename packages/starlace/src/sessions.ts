export * from "@starlace/sessions";
