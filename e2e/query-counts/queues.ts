import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { addCopy } from "@/lib/tracker/contacts/copies";
import { anAddress } from "@/test/accounts";
import { aDesk } from "@/test/desk";
import { aComment, aMember } from "@/test/factories";
import { aHeldForm } from "@/test/held-mail";
import { makeAnswer, makeRequest } from "@/test/requests";

/** A help desk with an admin of its own, so that the others' pages are those of a site without one. */
export async function prepareQueues() {
  const desk = await aDesk({ hasForm: true, aliases: ["support@acme.example"] });
  const agent = await aMember(desk, "manage");
  const request = await makeRequest(desk);
  async function addRows() {
    await addCopy(agent, request.id, { email: anAddress() });
    await aComment(request, agent);
    await makeAnswer(request.contactId);
    await makeRequest(desk);
    const { senderEmail } = await aHeldForm(desk);
    await blockSender(agent, desk.id, { sender: senderEmail });
    await aComment(await makeRequest(desk), agent);
  }
  return { agent, addRows, params: { queues: desk.id, request: request.id } };
}
