import { and, eq } from "drizzle-orm";
import { mails, tags } from "@/db/schema";
import { createToken } from "@/lib/accounts/api-tokens/create";
import { createGroup } from "@/lib/accounts/groups/create";
import { addToGroup } from "@/lib/accounts/groups/membership";
import { archiveUser } from "@/lib/accounts/users/archive";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { PRESETS, type Preset } from "@/lib/core/permissions";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { sendInvitation } from "@/lib/tracker/invitations/send";
import { createProject } from "@/lib/tracker/projects/create";
import { saveSearch } from "@/lib/tracker/saved-searches/save";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { mergeTag } from "@/lib/tracker/tags/merge";
import { updateTag } from "@/lib/tracker/tags/update";
import { watchProject } from "@/lib/tracker/watchers/watch";
import { type When, workingDay } from "../clock";
import type { PersonKey } from "../people";
import type { Scene, Stage } from "../stage";

export const ADMINISTRATION: Scene[] = [
  scene("27d 08:30", "ada", async (stage, ada) => {
    const team = await createGroup.within(stage.tx, ada, { name: "Studio team" });
    stage.remember("group", "team", team);
    for (const who of ["ben", "chloe", "dev", "piet"]) {
      await addToGroup.within(stage.tx, ada, team.id, { userId: stage.idOf("person", who) });
    }
  }),
  project("27d 08:40", "shop", {
    name: "Harbour Books shop",
    description: "The online shop: catalogue, basket, checkout and order e-mails.",
    access: { team: "Member", ben: "Admin", mina: "Reporter" },
  }),
  project("27d 08:50", "clinic", {
    name: "Fernway clinic bookings",
    description: "Appointment booking and reminders for a chain of physiotherapy clinics.",
    access: { chloe: "Admin", dev: "Member", rosa: "Reporter" },
  }),
  project("27d 09:00", "studio", {
    name: "Studio",
    description: "Our own servers, tools and housekeeping.",
    access: { team: "Member" },
  }),
  project("14d 09:00", "museum", {
    name: "Kestrel museum guide",
    description: "The audio guide, taken over from another agency along with its backlog.",
    access: { ben: "Admin", chloe: "Member" },
  }),
  project("14d 09:05", "ferry", {
    name: "Saltmarsh ferry tickets",
    description: "Online tickets for an island ferry, built in sprints of two weeks.",
    access: { team: "Member", ben: "Admin", ines: "Reporter" },
  }),
  project("13d 08:05", "desk", {
    name: "Tidewise support",
    description: "The help desk for our own app of tide tables.",
    access: { team: "Member", chloe: "Admin" },
  }),

  scene("27d 09:10", "ada", (stage, ada) =>
    watchProject.within(stage.tx, ada, stage.idOf("project", "clinic"), { watching: false }),
  ),
  scene("14d 09:10", "ada", (stage, ada) =>
    watchProject.within(stage.tx, ada, stage.idOf("project", "ferry"), { watching: false }),
  ),
  scene("26d 10:00", "dev", ({ tx }, dev) =>
    createToken.within(tx, dev, { name: "Deploy script" }),
  ),
  // The webhook is inactive, so that nothing is ever sent.
  scene("22d 11:00", "ben", (stage, ben) =>
    createWebhook.within(stage.tx, ben, stage.idOf("project", "shop"), {
      url: "https://chat.example.com/hooks/harbour-books",
      active: false,
    }),
  ),
  scene("16d 17:00", "ada", (stage, ada) =>
    archiveUser.within(stage.tx, ada, stage.idOf("person", "piet")),
  ),
  scene("14d 09:20", "ada", (stage, ada) => {
    const lena = { userId: stage.idOf("person", "lena") };
    const access = { actions: PRESETS.Member, expiresAt: workingDay(15, stage.now) };
    return setAccess.within(stage.tx, ada, projectThing(stage, "museum"), lena, access);
  }),
  scene("11d 09:05", "ben", async (stage, ben) => {
    const [from, intoId] = [await shopTag(stage, "email"), await shopTag(stage, "mail")];
    await mergeTag.within(stage.tx, ben, from, { intoId });
  }),
  scene("5d 09:10", "ben", async (stage, ben) =>
    updateTag.within(stage.tx, ben, await shopTag(stage, "security"), { color: "#b91c1c" }),
  ),
  scene("5d 09:15", "ben", (stage, ben) =>
    bulkEdit.within(stage.tx, ben, {
      tickets: ["remainder", "covers", "kanji", "vat", "spam"].map((key) =>
        stage.idOf("ticket", key),
      ),
      change: { addTags: ["Iteration 2"] },
    }),
  ),
  scene("12m", "chloe", async (stage, chloe) => {
    const invitation = { email: "front-desk@example.com", actions: PRESETS.Reporter };
    await sendInvitation.within(stage.tx, chloe, projectThing(stage, "clinic"), invitation);
    // The address is made up, so delete its mail before a worker can send it.
    await stage.tx.delete(mails).where(eq(mails.recipient, invitation.email));
  }),

  scene("19d 12:10", "ben", async (stage, ben) => {
    for (const search of [
      { name: "Who has what", search: "is:open sort:priority", group: "assignee" },
      {
        name: "My deadlines",
        search: "is:open assignee:me",
        group: "due",
        columns: "state,priority,due",
      },
    ]) {
      await shareSearch.within(stage.tx, ben, stage.idOf("project", "shop"), search);
    }
  }),
  ...(["ada", "ben", "chloe", "dev"] as const).map((who) =>
    scene("20d 12:00", who, async ({ tx }, actor) => {
      const save = (name: string, search: string) => saveSearch.within(tx, actor, { name, search });
      await save("Open bugs", "is:open tag:bug sort:priority");
      await save("Needs triage", "state:New no:assignee sort:oldest");
    }),
  ),
];

function scene(at: When, by: PersonKey, play: Scene["play"]): Scene {
  return { at, by, play };
}

interface Project {
  name: string;
  description: string;
  access: Partial<Record<PersonKey | "team", Preset>>;
}

function project(at: When, key: string, { access, ...fields }: Project): Scene {
  return scene(at, "ada", async (stage, ada) => {
    stage.remember(
      "project",
      key,
      await createProject.within(stage.tx, ada, { ...fields, authorsEdit: true }),
    );
    for (const [who, preset] of Object.entries(access)) {
      const holder =
        who === "team"
          ? { groupId: stage.idOf("group", who) }
          : { userId: stage.idOf("person", who) };
      await setAccess.within(stage.tx, ada, projectThing(stage, key), holder, {
        actions: PRESETS[preset],
      });
    }
  });
}

function projectThing(stage: Stage, key: string): { thingType: "project"; thingId: number } {
  return { thingType: "project", thingId: stage.idOf("project", key) };
}

async function shopTag(stage: Stage, name: string): Promise<number> {
  const [tag] = await stage.tx
    .select({ id: tags.id })
    .from(tags)
    .where(and(eq(tags.projectId, stage.idOf("project", "shop")), eq(tags.name, name)));
  return tag!.id;
}
