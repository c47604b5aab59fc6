import { recordMail } from "@/lib/channels/inbound/record";
import type { Actor } from "@/lib/core/permissions";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { createField } from "@/lib/tracker/custom-fields/create";
import { updateDesk } from "@/lib/tracker/desks/update";
import { holdMail } from "@/lib/tracker/held-mail/hold";
import { HELD_BECAUSE } from "@/lib/tracker/held-mail/reasons";
import { updateProject } from "@/lib/tracker/projects/update";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { updateTargets } from "@/lib/tracker/targets/update";
import { createType } from "@/lib/tracker/types/create";
import { DESK_ALIAS, mailFrom } from "../desk-script";
import type { Scene, Stage } from "../stage";

/** The studio opens a help desk for the customers of its own app. */
export const DESK_SETUP: Scene[] = [
  { at: "13d 08:10", by: "chloe", play: addType },
  { at: "13d 08:15", by: "chloe", play: turnOn },
  { at: "13d 08:18", by: "ada", play: addAlias },
  { at: "13d 08:20", by: "chloe", play: setTargets },
  { at: "13d 08:25", by: "chloe", play: addReplies },
  { at: "6d 08:35", by: "chloe", play: blockAdvertiser },
  { at: "95m", by: "outsider", via: "email", play: holdSuspectedSpam },
];

async function addType(stage: Stage, chloe: Actor): Promise<void> {
  const input = { name: "Support", icon: "life-buoy" };
  const type = await createType.within(stage.tx, chloe, desk(stage), input);
  stage.remember("type", input.name, type);
  for (const field of [
    {
      name: "Device",
      kind: "select",
      options: ["iPhone", "Android", "Watch", "Web"],
      help: "Where do you use Tidewise?",
      listed: true,
    },
    {
      name: "Cause",
      kind: "select",
      options: ["Our bug", "Billing", "How-to"],
      internal: true,
    },
  ]) {
    await createField.within(stage.tx, chloe, desk(stage), {
      ...field,
      typeIds: [type.id],
    });
  }
}

async function turnOn(stage: Stage, chloe: Actor): Promise<void> {
  await updateProject.within(stage.tx, chloe, desk(stage), {
    publicAddress: "tidewise",
  });
  await stage.tx.journal.nextAction(chloe);
  await updateDesk.within(stage.tx, chloe, desk(stage), {
    name: "Tidewise Support",
    hasForm: true,
    typeId: stage.idOf("type", "Support"),
  });
}

async function addAlias(stage: Stage, ada: Actor): Promise<void> {
  await updateDesk.within(stage.tx, ada, desk(stage), { aliases: [DESK_ALIAS] });
}

function setTargets(stage: Stage, chloe: Actor): Promise<unknown> {
  const day = [{ from: "09:00", to: "17:00" }];
  return updateTargets.within(stage.tx, chloe, desk(stage), {
    timeZone: "Europe/London",
    hours: {
      monday: day,
      tuesday: day,
      wednesday: day,
      thursday: day,
      friday: day,
    },
    answerMinutes: { urgent: 60, high: 2 * 60, normal: 4 * 60, low: 8 * 60 },
    closeMinutes: { urgent: 8 * 60, high: 24 * 60, normal: 40 * 60 },
  });
}

const REPLIES = {
  "Ask for diagnostics":
    "Could you open **Settings**, choose **Send diagnostics**, and attach the file to your answer?",
  "Refund made": "We have refunded your payment. It should reach your card within five days.",
  "Restore a purchase":
    "Open **Settings**, then **Subscription**, and choose **Restore**. You will not be charged again.",
};

async function addReplies(stage: Stage, chloe: Actor): Promise<void> {
  for (const [name, body] of Object.entries(REPLIES)) {
    const text = `Hello {{requester.first_name}},\n\n${body}\n\n{{my.name}}, {{desk.name}}`;
    await createSavedReply.within(stage.tx, chloe, desk(stage), { name, text });
  }
}

function blockAdvertiser(stage: Stage, chloe: Actor): Promise<unknown> {
  return blockSender.within(stage.tx, chloe, desk(stage), {
    sender: "offers@top-rank.example",
  });
}

/** Does what `receiveMail` does with a mail that its server took for spam. It is a real question. */
async function holdSuspectedSpam(stage: Stage): Promise<void> {
  const sender = {
    name: "Niall Docherty",
    email: "niall@harbour-trust.example",
  };
  const subject = "FREE tide tables for our notice board?";
  const preview = "We are a charity. May we print your tables for the slipway, with your name on?";
  const mail = mailFrom(sender, subject, preview, "X-Spam-Flag: YES");
  const [projectId, fingerprint] = [desk(stage), crypto.randomUUID()];
  const from = {
    senderName: sender.name,
    senderEmail: sender.email,
    way: mail.way,
  };
  await holdMail(
    stage.tx,
    { ...from, projectId, fingerprint, reason: "spam", subject, preview },
    { raw: mail.original },
  );
  const refusal = `It was held for a help desk's team to review. ${HELD_BECAUSE.spam}`;
  await recordMail(stage.tx, { ...mail, original: null }, { refusal, fingerprint });
}

function desk(stage: Stage): number {
  return stage.idOf("project", "desk");
}
