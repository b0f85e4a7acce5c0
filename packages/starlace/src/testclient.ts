export * from "@starlace/testclient";
