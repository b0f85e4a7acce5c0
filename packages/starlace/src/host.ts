export * from "@starlace/host";
