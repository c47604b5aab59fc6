import fc from "fast-check";
import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { aProject } from "@/test/factories";
import { linkAll, linksOf, manyTickets, putUnder, relate } from "@/test/links";
import { MAX_LEVELS } from "./limits";
import { removeRelation } from "./remove";

type Edge = [from: number, kind: string, to: number];

/** The rules, said of a whole graph and without regard to cost. */
function isAllowed(edges: Edge[]) {
  const from = (id: number, kind: string) =>
    edges.filter((edge) => edge[0] === id && edge[1] === kind);
  const longest = (id: number, kind: string, path: number[] = []): number =>
    path.includes(id)
      ? Infinity
      : 1 + Math.max(0, ...from(id, kind).map(([, , to]) => longest(to, kind, [...path, id])));
  return edges.every(
    ([id, , to]) =>
      id !== to &&
      longest(id, "child_of") <= MAX_LEVELS &&
      longest(id, "blocks") + longest(id, "duplicates") < Infinity &&
      from(id, "duplicates").length <= 1,
  );
}

const step = fc.record({
  kind: fc.constantFrom("child_of", "child_of", "blocks", "blocks", "duplicates", "relates"),
  ends: fc.tuple(fc.nat(4), fc.nat(4)),
  removes: fc.boolean(),
});

it("accepts exactly the links that a simple model of the graph does", async () => {
  const project = await aProject();
  const refusals = new Set();
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 30, maxLength: 30 }),
    async (steps) => {
      // Two of the five tickets in play are the ends of a chain of nine, so depth is soon at stake.
      const all = await manyTickets(project, 12);
      let edges = all.slice(1, 9).map(({ id }, index): Edge => [id, "child_of", all[index].id]);
      for (const [id, , parent] of edges) await linkAll([{ id }], "child_of", { id: parent });
      const inPlay = [all[0], ...all.slice(8)];

      for (const { kind, ends, removes } of steps) {
        const [a, b] = ends.map((index) => inPlay[index]);
        const [fromId, toId] = kind === "relates" && b.id < a.id ? [b.id, a.id] : [a.id, b.id];
        const others = edges.filter(
          (edge) =>
            !(edge[0] === fromId && edge[1] === kind && (kind === "child_of" || edge[2] === toId)),
        );
        const next: Edge[] = [...others, [fromId, kind, toId]];
        const result = await (kind === "child_of" ? putUnder(a, b) : relate(a, kind, b)).catch(
          (error) => error,
        );
        expect(result instanceof Invalid).toBe(!isAllowed(next));
        if (result instanceof Error)
          refusals.add(/circle|deep|itself|already/.exec(result.message.split(",").at(-1))[0]);
        else if (result.entryId || !removes) edges = next;
        else {
          await (kind === "child_of" ? putUnder(a, null) : removeRelation(system, result.id));
          edges = others;
        }
      }
      const stored = new Set((await Promise.all(all.map(linksOf))).flat());
      expect(stored).toEqual(new Set(edges.map((edge) => edge.join(" "))));
    },
  );
  await fc.assert(property, { seed: 22, numRuns: 4 });
  expect(refusals).toEqual(new Set(["circle", "deep", "itself", "already"]));
});
