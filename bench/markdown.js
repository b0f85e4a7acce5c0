export const NAMES = { starlace: "Starlace", node: "Bare Node", fastify: "Fastify", hono: "Hono", express: "Express" };

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const whole = (value) => Math.round(value).toLocaleString("en-US");
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** A ratio and its goal. One that falls short says so. */
export function against(ratio, { least, most }) {
  const goal = least ?? most;
  if (!goal) return `${ratio.toFixed(2)}×`;
  const shown = Number(ratio.toFixed(2));
  const met = least ? shown >= least : shown <= most;
  return `${ratio.toFixed(2)}× (${met ? "goal" : "**missed**"} ${goal})`;
}
