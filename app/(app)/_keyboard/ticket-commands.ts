import { toast } from "@/components/ui/toast";
import { isTyping } from "./keys";
import { type LinkRequest, requestLink } from "./link-request";
import {
  linkOf,
  openTicket,
  rowOf,
  selectedTickets,
  targetTickets,
  ticketRows,
  idOf,
} from "./rows";
import { dropKeys, holdUntil } from "./type-ahead";

// The shortcuts that lead to a control of the page.

export { backToList, step } from "./steps";

/** How long a control may take to appear once its page is there. */
const RENDER_MS = 1500;

export async function edit(shortcut: "edit" | "edit-description" = "edit"): Promise<void> {
  if (!(await openTarget())) return;
  const control = find(`main [data-shortcut=${shortcut}]`) ?? find("main header a[href$='/edit']");
  if (!control) return refuse("You cannot edit this ticket.");
  control.click();
  await holdUntil(() => isTyping(document.activeElement), control.matches("a") ? 3000 : RENDER_MS);
}

export async function comment(): Promise<void> {
  if (!(await openTarget())) return;
  const form = "main [aria-label='New comment']";
  // The field is hidden while its preview is shown.
  if (find(`${form} [aria-label=Preview]`)) find(`${form} button[aria-pressed]`)?.click();
  await holdUntil(() => {
    find(`${form} :is(textarea, [contenteditable=true])`)?.focus();
    return document.activeElement?.closest(form);
  }, RENDER_MS);
}

/** Presses the Log Time button of a ticket's page or of one's week. Elsewhere it does nothing. */
export async function logTime(): Promise<void> {
  const button = find("main [data-shortcut=log-time]");
  if (!button) return;
  button.click();
  await holdUntil(() => isTyping(document.activeElement), 3000);
}

export async function link(command: string): Promise<void> {
  if (!(await openTarget())) return;
  if (!find("main [data-linking]")) return refuse("You cannot edit this ticket.");
  if (command === "new_child" && !find("main [data-linking=creates]"))
    return refuse("You cannot create tickets on this project.");
  requestLink(command as LinkRequest["command"]);
  await holdUntil(() => isTyping(document.activeElement), 3000);
}

export async function focusBulkBar(): Promise<void> {
  if (selectedTickets().length === 0) return;
  const bar = await holdUntil(() => find("[aria-label='Selected tickets'][aria-busy=false]"));
  (bar?.querySelector<HTMLElement>("[aria-haspopup]") ?? bar?.querySelector("button"))?.focus();
}

/** Presses the latest notice's Undo, once the changes that are on their way have been saved. */
export async function undo(): Promise<void> {
  if (!(await holdUntil(() => !find("[data-saving]")))) return;
  (await holdUntil(() => find("[data-shortcut=undo]"), 300))?.click();
}

/** Opens the ticket that a shortcut acts on, unless it is open already. */
async function openTarget(): Promise<boolean> {
  const [id, ...others] = targetTickets();
  if (id === openTicket()) return id !== undefined;
  const row =
    others.length > 0
      ? rowOf(document.activeElement)
      : ticketRows().find((each) => idOf(each) === id);
  if (!row) return false;
  linkOf(row)?.click();
  return Boolean(await holdUntil(() => openTicket() === idOf(row)));
}

function refuse(notice: string): void {
  dropKeys();
  toast({ notice, failed: true });
}

function find(selector: string): HTMLElement | null {
  return document.querySelector(selector);
}
