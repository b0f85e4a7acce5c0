export * from "@starlace/config";
