import { type SQL, and, desc, eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { type HeldMail, type HeldStatus, heldMails, tickets } from "@/db/schema";
import { type Actor, heldMailVisibleTo, ticketVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { type Ordered, type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";

// To anyone outside the team, a project holds no mail.

export interface ShownMail extends Omit<HeldMail, "fingerprint" | "ticketId"> {
  /** The ticket that it answers or was released to, if the reader sees that. */
  ticket: { id: number; title: string } | null;
}

export function countHeld(
  actor: Actor,
  projectId: number,
  status: HeldStatus = "waiting",
): Promise<number> {
  return db().$count(heldMails, and(having(projectId, status), heldMailVisibleTo(actor)));
}

export async function getHeld(actor: Actor, id: Id): Promise<ShownMail> {
  const [mail] = await read(actor, eq(heldMails.id, toId(id)))
    .limit(1)
    .offset(0);
  if (!mail) throw new NotFound("held mail");
  return mail;
}

export function sliceHeld(
  actor: Actor,
  projectId: number,
  status: HeldStatus,
  slice: Slice,
): Promise<Sliced<ShownMail>> {
  const query = read(actor, having(projectId, status));
  return readSlice(slice, query, () => countHeld(actor, projectId, status));
}

export async function listHeld(
  actor: Actor,
  projectId: number,
  status: HeldStatus,
  page: unknown,
): Promise<{ mails: ShownMail[]; paging: Paging }> {
  const pages = paging(page, await countHeld(actor, projectId, status));
  const mails = await read(actor, having(projectId, status)).limit(PAGE_SIZE).offset(pages.offset);
  return { mails, paging: pages };
}

function having(projectId: number, status: HeldStatus): SQL {
  return and(eq(heldMails.projectId, projectId), eq(heldMails.status, status))!;
}

/** The newest first. */
function read(actor: Actor, where: SQL): Ordered<ShownMail> {
  const { fingerprint, ticketId, ...columns } = getTableColumns(heldMails);
  return db()
    .select({ ...columns, ticket: { id: tickets.id, title: tickets.title } })
    .from(heldMails)
    .leftJoin(tickets, and(eq(tickets.id, ticketId), ticketVisibleTo(actor)))
    .where(and(where, heldMailVisibleTo(actor)))
    .orderBy(desc(heldMails.id));
}
