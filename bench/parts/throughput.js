// Every scenario on Node.
import { compare, detailsOf, ratio } from "../compare.js";
import { ENTRANTS } from "../entrants.js";
import { against, table } from "../markdown.js";
import { scenarios } from "../scenarios.js";

function ratiosOf(results, name, peers) {
  const rows = results.map((result) => [
    result.title,
    ...peers.map((peer) =>
      result.names.includes(peer) && result.names.includes(name) ? against(ratio(result, name, peer)) : "",
    ),
  ]);
  return table([`${ENTRANTS[name].title} against`, ...peers.map((peer) => ENTRANTS[peer].title)], rows);
}

export async function throughput(options) {
  const results = [];
  for (const [id, { peers, isMain }] of Object.entries(scenarios)) {
    if (options.only && !options.only.includes(id)) continue;
    const others = ["llhttp", ...peers].filter((name) => options.peers?.includes(name) ?? true);
    const names = ["starlace", ...others, ...(process.env.BASELINE && isMain ? ["baseline"] : [])];
    results.push(await compare(id, names, options));
  }
  const peers = ["fastify", "hono", "express", "node"];
  const having = (name) => results.filter(({ names }) => names.includes(name));
  return {
    ratios: ratiosOf(results, "starlace", peers),
    llhttp: ratiosOf(results, "llhttp", peers),
    floor: ratiosOf(having("canned"), "canned", ["fastify"]),
    ...(process.env.BASELINE && { baseline: ratiosOf(having("baseline"), "starlace", ["baseline"]) }),
    details: detailsOf(results),
  };
}
