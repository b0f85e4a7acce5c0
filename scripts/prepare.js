// npm runs this when it installs the repository from git. The workspace itself, under pnpm, needs no bundle.
import { execSync } from "node:child_process";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  execSync("tsup --config tsup.bundle.ts", { stdio: "inherit" });
}
