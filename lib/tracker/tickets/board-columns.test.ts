import { beforeAll, expect, it } from "vitest";
import { aMember, aProject, stateId } from "@/test/factories";
import { importInto } from "@/test/imports";
import { getBoard } from "./board";

let project, member;

beforeAll(async () => {
  project = await aProject();
  member = await aMember(project);
  const rows = ["New", "Closed"].flatMap((state) =>
    Array.from({ length: 25 }, (_, n) => `${state} ${n + 1},${state}`),
  );
  await importInto(project, ["Title,State", ...rows].join("\n"));
});

it.each([
  ["", ["New 25", "Closed 25"]],
  ["sort:oldest", ["New 1", "Closed 1"]],
])(
  "expands only the column that was asked for, with the search %j",
  async (search, [first, firstClosed]) => {
    const shown = { [await stateId("Closed")]: 22 };
    const { columns } = await getBoard(member, { projectId: project.id, search, shown });
    expect(columns.map(({ count, cards }) => [count, cards.length, cards[0]?.title])).toEqual([
      [25, 20, first],
      [0, 0, undefined],
      [25, 22, firstClosed],
    ]);
  },
);
