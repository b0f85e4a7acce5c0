#!/usr/bin/env node
import { main } from "@starlace/cli";
import manifest from "../package.json" with { type: "json" };

main(process.argv.slice(2), { version: manifest.version });
