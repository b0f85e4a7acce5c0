import assert from "node:assert/strict";
import findMyWay from "find-my-way";
import { Response, Route, Router } from "starlace";
import { against, table, whole } from "../markdown.js";
import { scopeFor } from "../scope.js";
import { timeEach } from "../statistics.js";

const SHAPES = [
  ["", ""],
  ["/{id}", "/:id"],
  ["/{id}/comments", "/:id/comments"],
  ["/{id}/comments/{comment}", "/:id/comments/:comment"],
];
/** Both sizes are asked about as many different routes, spread over the whole table. */
const SAMPLES = 40;

function cycle(items, work) {
  let next = 0;
  return () => work(items[next++ % items.length]);
}

function build(size) {
  const routes = Array.from({ length: size }, (_, index) => {
    const [ours, theirs] = SHAPES[index % SHAPES.length].map((end) => `/api/resource${1000 + (index >> 2)}${end}`);
    return { ours, theirs, name: `route${index}`, path: ours.replace("{id}", "42").replace("{comment}", "7") };
  });
  const router = new Router(routes.map(({ ours, name }) => new Route(ours, () => new Response(""), { name })));
  const peer = findMyWay();
  for (const { theirs, name } of routes) peer.on("GET", theirs, () => {}, { name });

  const asked = Array.from(
    { length: SAMPLES },
    (_, index) => routes[4 * Math.floor((index * size) / SAMPLES / 4) + (index % 4)],
  );
  const names = asked.map(({ name, path }) => {
    const found = peer.find("GET", path);
    const [route, { pathParams }] = router.match(scopeFor(path));
    assert.deepEqual([route.name, found.store.name, { ...pathParams }], [name, name, { ...found.params }]);
    assert.equal(`${router.urlPathFor(name, pathParams)}`, path);
    return [name, pathParams];
  });
  const paths = asked.map(({ path }) => path);
  const missing = paths.map((path) => `${path}/no/such/page`);
  // Both start from the request's target, and so both split off the query and decode the path.
  const ours = (path) => router.match(scopeFor(path));
  const theirs = (path) => peer.find("GET", path);
  assert.ok(missing.every((path) => !ours(path) && !theirs(path)));
  return {
    "Starlace, a match": cycle(paths, ours),
    "find-my-way, a match": cycle(paths, theirs),
    "Starlace, no match": cycle(missing, ours),
    "find-my-way, no match": cycle(missing, theirs),
    "Starlace, `urlPathFor`": cycle(names, ([name, params]) => router.urlPathFor(name, params)),
  };
}

export async function lookup() {
  const [small, large] = [build(200), build(2000)];
  const titles = Object.keys(small);
  const times = await timeEach(
    titles.flatMap((title) => [small[title], large[title]]),
    { rounds: 51, milliseconds: 10 },
  );
  const rows = titles.map((title, index) => {
    const [few, many] = times.slice(2 * index);
    return [title, `${whole(few)} ns`, `${whole(many)} ns`, against(many / few)];
  });
  return { lookup: table(["Lookup", "200 routes", "2,000 routes", "Growth"], rows) };
}
