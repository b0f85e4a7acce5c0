import { defineConfig } from "tsup";
import { modulesBuild } from "./scripts/build/modules.ts";
import { packageNames } from "./scripts/repository.ts";

export default defineConfig(packageNames().map(modulesBuild));
