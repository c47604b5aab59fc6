import { randomBytes } from "node:crypto";
import { projects, users } from "@/db/schema";
import { createUser } from "@/lib/accounts/users/create";
import { setMailPreference } from "@/lib/channels/notifications/preference";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { outsider, system } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { receiveFiles } from "@/lib/tracker/files/receive";
import { createState } from "@/lib/tracker/states/create";
import { lockStates } from "@/lib/tracker/states/records";
import { diagnostics } from "./attachments/diagnostics";
import { estimate } from "./attachments/estimate";
import { invoice } from "./attachments/invoice";
import { reminderLogs } from "./attachments/log";
import { checkoutScreenshot } from "./attachments/screenshot";
import { startBackdating, timeOf } from "./clock";
import { settleDesk } from "./desk-script";
import { fillInboxes, takeNotifyJobs } from "./inboxes";
import { PEOPLE, type PersonKey } from "./people";
import { Stage } from "./stage";
import { BEGINNING, STORY } from "./story";

export interface Demo {
  password: string;
  people: { name: string; email: string; role: string }[];
}

/**
 * Plays some weeks of a studio's work through the real verbs in one transaction, then fills the
 * inboxes.
 */
export async function fillDemo(): Promise<Demo> {
  const now = new Date();
  const password = randomBytes(9).toString("base64url");
  const uploads = [
    await checkoutScreenshot(),
    invoice(now),
    estimate(),
    diagnostics(),
    ...reminderLogs(now),
  ];
  const scenes = STORY.map((scene) => ({ ...scene, time: timeOf(scene.at, now) }));
  scenes.sort((a, b) => a.time.getTime() - b.time.getTime());

  const notifyJobs = await receiveFiles(system, uploads, async (tx, uploadIds) => {
    await advisoryLock(tx, "admins");
    // Check before locking, so that an installation in use is never locked, and again under the
    // lock.
    await checkEmpty(tx);
    const backdateTo = await startBackdating(tx);
    await checkEmpty(tx);

    const stage = new Stage(tx, now);
    uploads.forEach(({ name }, index) => stage.remember("upload", name, { id: uploadIds[index]! }));
    await addStates(stage);
    await createPeople(stage, password);
    await backdateTo(timeOf(BEGINNING, now));

    for (const { by, via, play, time } of scenes) {
      const actor =
        by === "outsider" ? outsider(via === "email" ? via : "web") : stage.actor(by, via);
      await tx.journal.nextAction(actor);
      await play(stage, actor);
      await backdateTo(time);
    }
    await settleDesk(tx);
    return takeNotifyJobs(tx);
  });

  await fillInboxes(notifyJobs, timeOf("1d 00:00", now));
  const people = Object.values(PEOPLE).flatMap((one) => (one.role ? [one] : []));
  return { password, people };
}

async function checkEmpty(tx: Tx): Promise<void> {
  if ((await tx.$count(projects)) > 0 || (await tx.$count(users)) > 1) {
    throw new Conflict("The demo needs an empty installation, and this one has projects or users.");
  }
}

const STATES = [
  { name: "Open", color: "#16a34a" },
  { name: "In Progress", color: "#f59e0b", category: "active" },
  { name: "Closed", color: "#8b5cf6", closed: true },
];

/**
 * Creates each of the demo's states that is missing. An admin may have renamed or deleted the seeded ones.
 */
async function addStates(stage: Stage): Promise<void> {
  const { tx } = stage;
  const present = await lockStates(tx);
  for (const wanted of STATES) {
    const found = present.find(({ name }) => name.toLowerCase() === wanted.name.toLowerCase());
    const state = found ?? (await createState.within(tx, system, wanted));
    stage.remember("state", wanted.name, state);
  }
}

async function createPeople(stage: Stage, password: string): Promise<void> {
  for (const who of Object.keys(PEOPLE) as PersonKey[]) {
    const account = { ...PEOPLE[who], password, admin: who === "ada" };
    stage.remember("person", who, await createUser.within(stage.tx, system, account));
    // The addresses are made up, and bounces would harm a real sender's reputation.
    await setMailPreference.within(stage.tx, stage.actor(who), { mailPreference: "nothing" });
  }
}
