import { expect, it } from "vitest";
import type { Link } from "./kinds";
import { MAX_CHILDREN, MAX_LEVELS, MAX_RELATIONS } from "./limits";
import { LinkGraph } from "./link-graph";

const link = (fromId: number, kind: Link["kind"], toId: number) => ({ fromId, kind, toId });
const many = (count: number, make: (id: number) => Link) =>
  Array.from({ length: count }, (_, index) => make(index + 1));

it("counts the levels above and below a new link", () => {
  const chain = many(MAX_LEVELS, (id) => link(id, "child_of", id + 1));
  for (const last of chain) {
    const graph = new LinkGraph(chain.filter((other) => other !== last).reverse());
    expect(graph.admit(last)).toMatch(/too deep/);
  }
  expect(new LinkGraph(chain.slice(2)).admit(chain[1])).toBeUndefined();
});

it("admits children and relations up to their limits", () => {
  const graph = new LinkGraph([]);
  const refused = (links: Link[]) => links.filter((one) => graph.admit(one));
  expect(refused(many(MAX_CHILDREN + 1, (id) => link(id, "child_of", 0)))).toHaveLength(1);
  expect(refused(many(MAX_RELATIONS + 1, (id) => link(0, "relates", id)))).toHaveLength(1);
});

it("finds a circle of any length, and none in a diamond", () => {
  const chain = many(20_000, (id) => link(id, "blocks", id + 1));
  const graph = new LinkGraph([]);
  expect(chain.reverse().filter((one) => graph.admit(one))).toEqual([]);
  expect(graph.admit(link(20_001, "blocks", 1))).toMatch(/circle/);
  expect(graph.admit(link(1, "blocks", 20_001))).toBeUndefined();
  expect(graph.admit(link(20_001, "duplicates", 1))).toBeUndefined();
});
