export * from "@starlace/otel";
