import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import { aDeskToWriteTo, aStranger, write } from "@/test/desk-inbound";
import { storedTicket } from "@/test/factories";
import { INBOX } from "@/test/inbound";

it("gives no other desk the mail that is still sent to a word that was given up", async () => {
  const [ours, forwarded] = ["care@acme.example", "support@acme.example"];
  const first = await aDeskToWriteTo({ publicAddress: "before", aliases: [ours] });
  const other = await aDeskToWriteTo({ aliases: [INBOX, forwarded] });
  const takerOf = async (to: string, deliveredTo: string[], envelope?: string[]) => {
    const headers = { "Delivered-To": deliveredTo };
    const { ticketId } = await write(aStranger(), to, { headers }, envelope);
    return ticketId && (await storedTicket({ id: ticketId })).projectId;
  };
  await updateProject(system, first.id, { publicAddress: "after" });
  expect(await takerOf(first.to, [INBOX])).toBeUndefined();
  expect(await takerOf("before@example.org", [INBOX])).toBeUndefined();
  expect(await takerOf(forwarded, [first.to])).toBeUndefined();
  expect(await takerOf(forwarded, [INBOX], [first.to])).toBeUndefined();
  expect(await takerOf(ours, [first.to])).toBe(first.id);

  await updateProject(system, first.id, { publicAddress: null });
  expect(await takerOf(ours, [INBOX])).toBeUndefined();
  expect(await takerOf(forwarded, [INBOX])).toBe(other.id);
});
