"use server";

import { act } from "@/lib/channels/web/act";
import { type ActionResult, undoOf } from "@/lib/channels/web/results";
import { addCopy, removeContact } from "@/lib/tracker/contacts/copies";
import { endLink, renewLink } from "@/lib/tracker/contacts/link";
import { renameContact } from "@/lib/tracker/contacts/rename";
import { promoteContact, setRequester } from "@/lib/tracker/contacts/requester";

export async function setRequesterAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => ({
    notice: "Requester has been changed.",
    undo: undoOf(await setRequester(user, ticketId, values)),
  }));
}

export async function addCopyAction(ticketId: number, values: unknown, key: string): ActionResult {
  return act(async (user) => ({
    notice: "They are now in copy.",
    undo: undoOf(await addCopy.once(key, user, ticketId, values)),
  }));
}

export async function renameContactAction(id: number, values: unknown): ActionResult {
  return act(async (user) => ({
    notice: "Name has been corrected.",
    undo: undoOf(await renameContact(user, id, values)),
  }));
}

export async function promoteContactAction(id: number): ActionResult {
  return act(async (user) => ({
    notice: "Requester has been changed.",
    undo: undoOf(await promoteContact(user, id)),
  }));
}

export async function removeContactAction(id: number): ActionResult {
  return act(async (user) => ({
    notice: "They have been removed, and can no longer answer.",
    undo: undoOf(await removeContact(user, id)),
  }));
}

export async function endLinkAction(id: number): ActionResult {
  return act(async (user) => ({
    notice: "Their link has been ended. They can still answer by mail.",
    undo: undoOf(await endLink(user, id)),
  }));
}

export async function renewLinkAction(id: number): ActionResult {
  return act(async (user) => ({
    notice: "Their next mail will have a new link.",
    undo: undoOf(await renewLink(user, id)),
  }));
}
