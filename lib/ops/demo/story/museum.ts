import { eq } from "drizzle-orm";
import { tickets } from "@/db/schema";
import { importTickets } from "@/lib/channels/import/import-tickets";
import type { Actor } from "@/lib/core/permissions";
import { workingDay } from "../clock";
import { on, ticketsOf } from "../script";
import type { Scene, Stage } from "../stage";

const ticket = ticketsOf("museum");

export const MUSEUM: Scene[][] = [
  [{ at: "14d 10:30", by: "ben", play: importBacklog }],
  ticket("13d 09:45", "lena", {
    title: "Get the app to build from a clean checkout",
    description:
      "It needs a signing key and two libraries that exist only on the old agency's server.",
    priority: "high",
    assignee: "lena",
    state: "In Progress",
    then: [
      on("10d 16:45", "lena", { comment: "It builds, and the README says how.", state: "Closed" }),
    ],
  }),
  ticket("8d 15:15", "lena", {
    title: "Download the whole tour at the entrance",
    description:
      "The lobby has good Wi-Fi, and a tour is 48 MB. This would also settle #{offline}.",
    tags: ["audio"],
    assignee: "lena",
    state: "In Progress",
    due: 9,
  }),
  ticket("2d 13:25", "chloe", {
    title: "Korean captions break in the middle of words",
    description:
      "In room 4, “조선 시대의 청화 백자” wraps inside 백자. It needs `word-break: keep-all`.",
    tags: ["bug", "captions"],
    assignee: "lena",
  }),
];

async function importBacklog(stage: Stage, actor: Actor): Promise<void> {
  const file = Buffer.from(jiraExport(stage.now));
  const source = { size: file.length, open: () => [file] };
  const states = { "To Do": stage.idOf("state", "Open"), Done: stage.idOf("state", "Closed") };
  const request = { source, choices: { states } };
  await importTickets.within(stage.tx, actor, stage.idOf("project", "museum"), request);
  const [offline] = await stage.tx.select().from(tickets).where(eq(tickets.oldKey, "KES-31"));
  stage.remember("ticket", "offline", offline!);
}

/** The other agency's backlog. Its people have no accounts here, and keep their names as text. */
function jiraExport(now: Date): string {
  const day = (ago: number): string => `${workingDay(-ago, now)} 10:00`;
  return [
    "Summary,Issue key,Status,Priority,Reporter,Assignee,Created,Updated,Labels,Description,Comment",
    `The map shows the old entrance,KES-24,Done,Medium,Iris Lund,Tomás Reis,${day(62)},${day(55)},map,The entrance moved to the garden side in the spring.,`,
    `Add a tour for children,KES-27,To Do,Low,Iris Lund,,${day(54)},${day(54)},audio,"Twelve stops of a minute each, written by the education team.",`,
    `Audio stops in the basement galleries,KES-31,To Do,Highest,Iris Lund,Tomás Reis,${day(47)},${day(40)},bug,There is no signal below the stairs and the player gives up.,${day(40)};Tomás Reis;We only buffer 20 seconds.`,
    `Playback ends when the screen locks,KES-33,Done,High,Tomás Reis,Tomás Reis,${day(41)},${day(33)},bug,Only on Android 14 and later.,`,
    `Show a transcript with each stop,KES-38,To Do,High,Iris Lund,,${day(30)},${day(30)},captions,Deaf visitors are handed a printed folder at present.,`,
    `The codes in room 7 open the wrong stops,KES-40,To Do,Medium,Iris Lund,,${day(22)},${day(22)},bug,The room was rehung and the numbers were not.,`,
    "",
  ].join("\n");
}
