import { beforeEach, expect, it, vi } from "vitest";
import { db } from "@/db/client";
import { incomingMails } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { purgeComment, purgeProject, purgeTicket } from "@/lib/tracker/trash/purge";
import { aMember, aProject, aTicket } from "@/test/factories";
import { INBOX, aMessage, replyAddress } from "@/test/inbound";
import type { Posted } from "./post";
import { receiveMail } from "./receive";

const SECRET = "hunter2-secret";

beforeEach(() => void vi.stubEnv("MAIL_INBOX", INBOX));

type Ids = Posted & { projectId: number };

it.each<[string, (ids: Ids) => Promise<unknown>]>([
  ["an erasure", ({ ticketId }) => eraseSecret(system, ticketId, { secret: SECRET })],
  [
    "a comment's purge",
    ({ commentId }) => deleteComment(system, commentId).then(() => purgeComment(system, commentId)),
  ],
  [
    "a ticket's purge",
    ({ ticketId }) => deleteTicket(system, ticketId).then(() => purgeTicket(system, ticketId)),
  ],
  [
    "a project's purge",
    ({ projectId }) => deleteProject(system, projectId).then(() => purgeProject(system, projectId)),
  ],
])(
  "%s deletes every original that may contain the text, and keeps those of other tickets",
  async (_, scrub) => {
    await db().delete(incomingMails);
    const send = async (text: string, parts = {}, project?: { id: number }) => {
      const ticketProject = project ?? (await aProject());
      const user = await aMember(ticketProject);
      const to = await replyAddress(user, await aTicket(ticketProject));
      const raw = await aMessage(user, to, {
        subject: text,
        text,
        textEncoding: "base64",
        ...parts,
      });
      return { raw, user, to, ...((await receiveMail(raw, { way: "pipe" })) as Posted) };
    };
    const project = await aProject();
    const { raw, user, to, ...posted } = await send(`It is ${SECRET} é`, {}, project);
    await receiveMail(await aMessage(user, to, { subject: "Automatic reply: Hi", text: SECRET }), {
      way: "pipe",
    });
    await send(SECRET, { from: "mailer-daemon@example.com", to: INBOX });
    await send("Unrelated");

    await scrub({ ...posted, projectId: project.id });
    expect(await receiveMail(raw, { way: "pipe" })).toEqual({
      refusal: expect.stringContaining("repeated"),
    });

    const rows = await db().select().from(incomingMails);
    expect(rows).toHaveLength(5);
    expect(rows.filter(({ original, subject }) => original ?? subject)).toMatchObject([
      { subject: "Unrelated" },
    ]);
  },
);
