import { and, eq, inArray, isNotNull, isNull, or } from "drizzle-orm";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { deskAliases, projects } from "@/db/schema";
import { settings } from "@/lib/platform/settings";
import { withoutTag } from "@/lib/tracker/desks/own-addresses";
import { unlessReserved } from "@/lib/tracker/desks/reserved";
import { type OpenDesk, findOpenDesk } from "@/lib/tracker/desks/stored";
import { headerValues } from "../headers";

// Servers add these as they deliver, forward or redirect a mail, so they name a blind copy too.
const DELIVERY_HEADERS = [
  ...["delivered-to", "x-original-to", "envelope-to", "x-envelope-to"],
  ...["x-forwarded-to", "x-forwarded-for", "resent-to", "resent-from"],
  ...["x-ms-exchange-inbox-rules-loop", "x-ms-exchange-forwardingloop"],
];
const ADDRESS = /[\w.!#$%&*+/=?^`{|}~-]{1,200}@[a-z\d](?:[a-z\d.-]{0,250}[a-z\d])?/g;
const RECEIVED_FOR = /\bfor\s{1,9}<?([^\s<>;]{3,254})/i;
const MAX_HEADER_LENGTH = 16_000;
const MAX_DESKS = 5;

/**
 * The help desks that a mail is addressed to. The envelope decides if it names one. `hasToken` is
 * set if some recipient has a token, valid or not.
 */
export async function desksAddressed(
  email: Email,
  envelope: string[],
  hasToken: boolean,
): Promise<OpenDesk[]> {
  const inbox = settings().MAIL_INBOX;
  if (!inbox) return [];
  const valuesOf = (names: string[]): string[] => names.flatMap((n) => headerValues(email, n));
  const received = valuesOf(["received"]).flatMap((value) => RECEIVED_FOR.exec(value)?.[1] ?? []);
  const sentTo = addressesIn(envelope);
  const delivered = addressesIn([...valuesOf(DELIVERY_HEADERS), ...received]);
  const written = writtenRecipients(email);

  const withWord = (addresses: string[]): string[] =>
    addresses.filter((one) => wordsIn(inbox, [one]).length > 0);

  let ids = await choose(inbox, [], sentTo);
  if (ids.length === 0) ids = await choose(inbox, [...delivered, ...withWord(sentTo)], written);
  // The inbox itself may be a desk's address. All other mail passes through it too.
  const all = [...sentTo, ...delivered, ...written];
  if (ids.length === 0 && !hasToken && all.includes(inbox)) {
    const names = [...wordsIn(inbox, all), ...all.map(withoutTag).filter((one) => one !== inbox)];
    ids = await unlessReserved(await byAlias(inbox, [inbox]), names);
  }

  const desks = ids.slice(0, MAX_DESKS).map((projectId) => findOpenDesk(db(), { projectId }));
  return (await Promise.all(desks)).filter((desk) => desk !== undefined);
}

/**
 * An alias counts beside `inbox+word@` only if this copy of the mail came through it, and was not
 * delivered to such an address. A project admin may choose a colleague's mailbox as a word, so a
 * `word@` that the mail merely names counts only if nothing else leads to a desk.
 */
async function choose(inbox: string, delivered: string[], written: string[]): Promise<number[]> {
  const others = (addresses: string[]): string[] =>
    addresses.map(withoutTag).filter((address) => address !== inbox);
  const words = wordsIn(inbox, [...delivered, ...written]);
  const direct = await byWord(words);
  if (direct.length === 0) {
    const all = others([...delivered, ...written]);
    const sure = await byAlias(inbox, all, others(delivered));
    return unlessReserved(sure.length > 0 ? sure : await byAlias(inbox, all), words);
  }
  if (wordsIn(inbox, delivered).length > 0) return direct;
  return [...new Set([...direct, ...(await byAlias(inbox, others(delivered)))])];
}

function wordsIn(inbox: string, addresses: string[]): string[] {
  return addresses.flatMap(
    (address) => (withoutTag(address) === inbox && /\+([a-z\d-]{1,30})@/.exec(address)?.[1]) || [],
  );
}

async function byWord(words: string[]): Promise<number[]> {
  if (words.length === 0) return [];
  const found = await db()
    .select({ id: projects.id })
    .from(projects)
    .where(and(inArray(projects.publicAddress, words), isNull(projects.deletedAt)))
    .orderBy(projects.id);
  return found.map(({ id }) => id);
}

/** The word at the inbox's domain is an alias that need not be listed. */
async function byAlias(
  inbox: string,
  addresses: string[],
  unlisted = addresses,
): Promise<number[]> {
  if (addresses.length === 0) return [];
  const domain = inbox.slice(inbox.indexOf("@"));
  const words = unlisted.flatMap((one) => (one.endsWith(domain) ? one.split("@")[0]! : []));
  const found = await db()
    .selectDistinct({ id: projects.id })
    .from(projects)
    .leftJoin(deskAliases, eq(deskAliases.deskId, projects.id))
    .where(
      and(
        or(inArray(deskAliases.address, addresses), inArray(projects.publicAddress, words)),
        isNotNull(projects.publicAddress),
        isNull(projects.deletedAt),
      ),
    )
    .orderBy(projects.id);
  return found.map(({ id }) => id);
}

/** The parsed lists, since a display name may look like an address. */
export function writtenRecipients({ to = [], cc = [], bcc = [] }: Email): string[] {
  const people = [...to, ...cc, ...bcc].flatMap((one) => one.group ?? one);
  return addressesIn(people.map(({ address }) => address ?? ""));
}

function addressesIn(values: string[]): string[] {
  const text = values.join(" ").slice(0, MAX_HEADER_LENGTH).toLowerCase().replaceAll('"', "");
  return [...new Set(text.match(ADDRESS))];
}
