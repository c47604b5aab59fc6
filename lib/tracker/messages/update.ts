import { type Verb, mutation } from "@/lib/core/mutation";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { changeFiles } from "@/lib/tracker/files/attach";
import { messageInput } from "./input";
import type { MessageKind } from "./kind";
import { authorizeEditing, lockMessage } from "./records";

export function updateMessage(kind: MessageKind): Verb<[id: Id, input: unknown], void> {
  return mutation(async (tx, actor, messageId, input) => {
    const { message } = await lockMessage(tx, actor, kind, messageId);
    authorizeEditing(actor, kind, message);
    const { text, ...files } = parse(messageInput.partial(), input);
    const changes = editedFields(kind.type, message, { text }, input);
    await tx.journal.update(kind.journal, message.id, changes);
    await changeFiles(tx, actor, { type: kind.type, id: message.id }, files);
  });
}
