export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const whole = (value) => Math.round(value).toLocaleString("en-US");
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 2e7 ? 1 : 0)} MB`;
export const milliseconds = (value) => `${value < 20 ? value.toFixed(value < 1 ? 2 : 1) : whole(value)} ms`;

/** A ratio, to one decimal: a second one would claim more than the noise allows. */
export const against = (ratio) => `${ratio.toFixed(1)}×`;
