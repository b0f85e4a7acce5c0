export * from "@starlace/passkeys";
