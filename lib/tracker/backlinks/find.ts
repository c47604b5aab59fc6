import { MAX_ID } from "@/lib/platform/input/ids";
import { parseMarkdown } from "@/lib/platform/markdown/render";
import { MAX_REFERENCES } from "@/lib/platform/markdown/ticket-numbers";
import { settings } from "@/lib/platform/settings";

/** A text that does not match this names no ticket, and need not be parsed. PostgreSQL reads it too. */
export const MAY_NAME_TICKET = /(#|\/tickets\/)[1-9]/;

const TICKET_PATH = /^(?:\/projects\/\d+)?\/tickets\/([1-9]\d{0,9})(?:$|[-/?#])/;

/** The tickets that a text links to when it is shown: as "#12", or by an address of this installation. */
export function ticketsNamedIn(text: string): number[] {
  if (!MAY_NAME_TICKET.test(text)) return [];
  const ids = parseMarkdown(text)
    .flatMap((block) => block.children ?? [])
    .flatMap((token) => {
      if (token.type === "ticket") return Number(token.info);
      return token.type === "link_open" ? ticketAt(String(token.attrGet("href"))) : [];
    });
  return [...new Set(ids)].filter((id) => id <= MAX_ID).slice(0, MAX_REFERENCES);
}

function ticketAt(address: string): number | [] {
  const { APP_URL } = settings();
  const path = address.startsWith(`${APP_URL}/`) ? address.slice(APP_URL.length) : address;
  return Number(TICKET_PATH.exec(path)?.[1]) || [];
}
