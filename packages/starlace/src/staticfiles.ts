export * from "@starlace/staticfiles";
