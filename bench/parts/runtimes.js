// toFetchHandler on Bun and on Deno.
import { compare, detailsOf, ratio } from "../compare.js";
import { ENTRANTS } from "../entrants.js";
import { against, table } from "../markdown.js";
import { scenarios } from "../scenarios.js";

const PEERS = { "starlace-bun": ["hono-bun", "elysia-bun"], "starlace-deno": ["hono-deno"] };

export async function runtimes(options) {
  const ids = ["json", "routes", "echo"].filter((id) => options.only?.includes(id) ?? true);
  const [rows, all] = [[], []];
  for (const [ours, known] of Object.entries(PEERS)) {
    const peers = known.filter((name) => options.peers?.includes(name) ?? true);
    if (peers.length === 0) continue;
    const results = [];
    for (const id of ids) results.push(await compare(id, [ours, ...peers], options));
    for (const peer of peers) {
      rows.push([ENTRANTS[peer].title, ...results.map((result) => against(ratio(result, ours, peer)))]);
    }
    all.push(...results);
  }
  return {
    runtimes: table(["Starlace against", ...ids.map((id) => scenarios[id].title)], rows),
    "runtime-details": detailsOf(all),
  };
}
