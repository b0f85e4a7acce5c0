import { COMMANDS, COMMON_FLAGS, SERVE_FLAGS } from "./arguments.ts";
import { table } from "./table.ts";

function listFlags(flags: typeof COMMON_FLAGS): string {
  return table(
    Object.entries(flags).map(([name, { short, value, negatable, help }]) => [
      `  ${short ? `-${short}, ` : "    "}--${negatable ? "[no-]" : ""}${name}${value ? ` <${value}>` : ""}`,
      help,
    ]),
  );
}

export function help(): string {
  return `Usage: starlace <command> <file>[:export] [options]
       starlace new <folder>

The app is the file's default export, or its export named app or createApp.
A function that makes the app is called without arguments.

Commands:
${table(Object.entries(COMMANDS).map(([name, purpose]) => [`  ${name}`, purpose]))}

Options of serve:
${listFlags(SERVE_FLAGS)}

Options of every command:
${listFlags(COMMON_FLAGS)}`;
}
