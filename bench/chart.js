import { NAMES } from "./markdown.js";

const COLOURS = { starlace: "#4f46e5", node: "#64748b", fastify: "#0d9488", hono: "#d97706", express: "#a8a29e" };
const [COLUMN, LABEL, LONGEST, LINE, PANEL] = [420, 72, 270, 19, 132];

/** One panel of bars for each scenario, scaled to its fastest server. */
export function drawChart(results) {
  const panels = results.map(({ title, ratios }, index) => {
    const speeds = Object.entries(ratios).map(([name, ratio]) => [name, 1 / ratio]);
    const best = Math.max(...speeds.map(([, speed]) => speed));
    const bars = speeds.map(([name, value], row) => {
      const [y, width] = [10 + row * LINE, Math.round((value / best) * LONGEST)];
      return (
        `<text y="${y + 11}">${NAMES[name]}</text>` +
        `<rect x="${LABEL}" y="${y}" width="${width}" height="14" rx="2" fill="${COLOURS[name]}"/>` +
        `<text x="${LABEL + width + 6}" y="${y + 11}">${Math.round(value * 100)}</text>`
      );
    });
    const place = `translate(${20 + (index % 2) * COLUMN} ${64 + Math.floor(index / 2) * PANEL})`;
    return `<g transform="${place}"><text font-weight="bold">${title.replaceAll("`", "")}</text>${bars.join("")}</g>`;
  });
  const [width, height] = [2 * COLUMN + 20, 44 + Math.ceil(results.length / 2) * PANEL];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1e293b">
<rect width="100%" height="100%" rx="8" fill="#fff"/>
<text x="20" y="30" font-size="16" font-weight="bold">Requests per CPU second, with Starlace as 100 (more is better)</text>
${panels.join("\n")}
</svg>
`;
}
