import { randomUUID } from "node:crypto";
import { db } from "@/db/client";
import { presentLink } from "@/lib/channels/desk-web/pending";
import { sendForm } from "@/lib/channels/desk-web/send-form";
import { outsider } from "@/lib/core/permissions";
import { REQUEST } from "./requests";

/** The token of a contact's link. */
export const linkOf = (contactId: number) => presentLink(db(), contactId);

/** Sends a desk's public form, by default from an address and a network of its own. */
export async function fillForm(
  desk: { publicAddress: string },
  values: Record<string, unknown> = {},
  { key = randomUUID(), address = randomUUID() }: { key?: string; address?: string } = {},
) {
  const input = {
    name: "Rita Marsh",
    email: `${randomUUID()}@customer.example`,
    ...REQUEST,
    ...values,
  };
  await sendForm(outsider("web"), desk.publicAddress, input, {
    key,
    device: { address, userAgent: null },
  });
  return input;
}
