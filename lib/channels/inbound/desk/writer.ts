import { type Email, addressParser, decodeWords } from "postal-mime";
import { db } from "@/db/client";
import { addressInput } from "@/lib/accounts/users/input";
import { contactName } from "@/lib/tracker/contacts/names";
import { isOwnAddress } from "@/lib/tracker/desks/own-addresses";
import { hasHeader, headerValues } from "../headers";
import { redactTokens } from "../redact";
import { senderOf } from "../sender";
import { writtenRecipients } from "./recipients";

/** Who a mail says that it is from. It proves nothing. */
export interface Writer {
  name: string;
  /** Null if the mail has no well-formed address. */
  email: string | null;
}

const VIA = /^'?(.+?)'? via .+$/;

/** The writer is in From, unless a list has put its own address there to pass DMARC. */
export async function writerOf(email: Email): Promise<Writer> {
  const name = email.from?.name.slice(0, 1000) ?? "";
  if (!wasRewritten(email)) return writer(name, senderOf(email));

  const named = ["x-original-from", "reply-to"].flatMap((header) => headerValues(email, header));
  for (const one of addressParser(named.join(",").slice(0, 1000), { flatten: true })) {
    const found = writer(decodeWords(one.name) || name.replace(VIA, "$1"), one.address ?? "");
    if (found.email && found.email !== senderOf(email) && !(await isOwnAddress(db(), found.email)))
      return found;
  }
  return writer(name, senderOf(email));
}

function wasRewritten(email: Email): boolean {
  const from = senderOf(email);
  const isFromList =
    writtenRecipients(email).includes(from) ||
    headerValues(email, "list-post").some((value) => value.toLowerCase().includes(`:${from}>`));
  const isRelayed =
    ["list-id", "list-post", "x-original-from"].some((name) => hasHeader(email, name)) ||
    VIA.test(email.from?.name.slice(0, 200) ?? "");
  return from !== "" && isFromList && isRelayed;
}

function writer(name: string, address: string): Writer {
  const email = addressInput.safeParse({ email: redactTokens(address, []) }).data?.email ?? null;
  return { name: contactName(redactTokens(name, []), email ?? ""), email };
}
