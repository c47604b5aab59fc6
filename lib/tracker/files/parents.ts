import type { Database } from "@/db/client";
import type { ParentType, files } from "@/db/schema";
import { COMMENT } from "@/lib/tracker/comments/kind";
import type { Id } from "@/lib/platform/input/ids";
import type { Model } from "@/lib/core/journal";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { authorizeEditing, lockMessage } from "@/lib/tracker/messages/records";
import { type Actor, type Thing, authorize } from "@/lib/core/permissions";
import { POST } from "@/lib/tracker/posts/kind";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";

export interface ParentRef<Key = number> {
  type: ParentType;
  id: Key;
}

interface Locked {
  id: number;
  /** What the actor's rights are asked about. */
  thing: Thing;
  /** Refuses unless the actor may add files to it. */
  authorizeAdding(): unknown;
}

interface Parent {
  journal: Model<typeof files>;
  /** Changes to its files take turns on this lock. A hidden parent is not found. */
  lock(tx: Database, actor: Actor, id: Id): Promise<Locked>;
}

/** What can have files. Who sees them is declared in lib/core/permissions/files.ts. */
export const PARENTS: Record<ParentType, Parent> = {
  ticket: {
    journal: ticketJournal.files,
    async lock(tx, actor, id) {
      const ticket = await lockVisibleTicket(tx, actor, id);
      const authorizeAdding = (): unknown => authorize(tx, actor, "edit tickets", ticket);
      return { id: ticket.id, thing: ticket, authorizeAdding };
    },
  },
  comment: messageParent(COMMENT),
  post: messageParent(POST),
};

function messageParent(kind: MessageKind): Parent {
  return {
    journal: kind.journal.files,
    async lock(tx, actor, id) {
      const { message, thing } = await lockMessage(tx, actor, kind, id);
      const authorizeAdding = (): void => authorizeEditing(actor, kind, message);
      return { id: message.id, thing, authorizeAdding };
    },
  };
}
