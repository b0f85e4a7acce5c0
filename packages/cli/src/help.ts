import { COMMANDS, COMMON_FLAGS, SERVE_FLAGS } from "./arguments.ts";
import { table } from "./table.ts";

function listFlags(flags: typeof COMMON_FLAGS): string {
  return table(
    Object.entries(flags).map(([name, { short, value, help }]) => [
      `  ${short ? `-${short}, ` : "    "}--${name}${value ? ` <${value}>` : ""}`,
      help,
    ]),
  );
}

export function help(): string {
  return `Usage: starlace <command> <file>[:export] [options]

The app is the file's default export, or its export named app.

Commands:
${table(Object.entries(COMMANDS).map(([name, purpose]) => [`  ${name}`, purpose]))}

Options of serve:
${listFlags(SERVE_FLAGS)}

Options of every command:
${listFlags(COMMON_FLAGS)}`;
}
