// What the shortcuts do to the page.

const OFF = "ticketee.single-keys-off";

/** People who dictate, or whose hands slip, must be able to turn off keys that need no modifier. */
export function singleKeysOn(): boolean {
  return !document.cookie.includes(`${OFF}=1`);
}

export function setSingleKeys(on: boolean): void {
  document.cookie = `${OFF}=1; path=/; samesite=lax; max-age=${on ? 0 : 31_536_000}`;
}

export function isTyping(target: EventTarget | null): boolean {
  const keysMeanSomething =
    "input:not([type=checkbox]), textarea, select, dialog, [role=dialog], [role=menu], [role=alertdialog]";
  return target instanceof Element && target.closest(keysMeanSomething) !== null;
}

/** The page's own search box if it has one, else the sidebar's. */
export function focusSearch(): void {
  const box = [...document.querySelectorAll<HTMLInputElement>("[role=search] input")].at(-1);
  box?.focus();
  box?.select();
}

export function moveFocus(step: 1 | -1): void {
  const rows = [...document.querySelectorAll<HTMLElement>("main .row-link")];
  const at = rows.findIndex((row) => row.closest("li")?.contains(document.activeElement));
  rows[at < 0 ? 0 : at + step]?.focus();
}

export function selectFocused(): void {
  document.activeElement?.closest("li")?.querySelector<HTMLElement>("input[name=ticket]")?.click();
}

/** As its button would: not while that is disabled, for instance during an upload. */
export function submitFocusedForm(): void {
  const form = document.activeElement?.closest("form");
  const button = form?.querySelector<HTMLElement>("[type=submit]");
  if (button) button.click();
  else form?.requestSubmit();
}
