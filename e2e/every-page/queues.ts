import { paths } from "@/lib/channels/web/paths";
import { system } from "@/lib/core/permissions";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { aDesk } from "@/test/desk";
import { aHeldForm } from "@/test/held-mail";
import { makeRequest } from "@/test/requests";

/** Adds a help desk with awkward names, and names its queues and its settings. */
export async function queueVisits({ long }) {
  const desk = await aDesk({ publicAddress: "w".repeat(30), name: "W".repeat(60), hasForm: true });
  const { contactId } = await makeRequest(desk, { title: long.title, name: "W".repeat(100) });
  await makeRequest(desk);
  await aHeldForm(desk, { subject: long.title, senderName: "W".repeat(100), preview: long.title });
  await aHeldForm(desk, { reason: "spam", senderEmail: `${"w".repeat(64)}@customer.example` });
  await blockSender(system, desk.id, { sender: `${"w".repeat(64)}@spam.example` });
  return {
    "desk-held": { path: paths.heldMail(desk.id) },
    "desk-blocked": { path: `${paths.deskSettings(desk.id)}/blocked` },
    "desk-queues": { path: paths.desk(desk.id) },
    "desk-erase": { path: paths.erasePerson(desk.id, contactId) },
    "desk-settings": { path: paths.deskSettings(desk.id) },
    "desk-targets": { path: `${paths.deskSettings(desk.id)}/targets` },
  };
}
