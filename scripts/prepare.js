// npm runs this when it installs the repository from git. The workspace itself, under pnpm, needs no build.
import { execSync } from "node:child_process";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  execSync("tsx scripts/build/for-git.ts", { stdio: "inherit" });
}
