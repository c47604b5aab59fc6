import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { addCopy, removeContact } from "@/lib/tracker/contacts/copies";
import { contactsOf } from "@/lib/tracker/contacts/queries";
import { aDeskToWriteTo, aStranger, write } from "@/test/desk-inbound";
import { aMember } from "@/test/factories";
import { ccOffers } from "./cc";

it("offers a mail's Cc to the team, but not our own addresses or anyone who was removed", async () => {
  const desk = await aDeskToWriteTo({ aliases: ["help@shop.example"] });
  const email = aStranger();
  const ours = [desk.to, "help@shop.example", `${desk.publicAddress}@example.org`];
  const cc = ["Bø Lind <BO@x.example>", "al@x.example", email, ...ours];
  const { ticketId: id } = await write(email, desk.to, { cc });
  const ticket = { id, project: desk };
  expect(await contactsOf(system, id)).toHaveLength(1);

  await removeContact(system, (await addCopy(system, id, { email: "al@x.example" })).id);
  expect(await ccOffers(system, ticket)).toEqual([{ name: "Bø Lind", email: "bo@x.example" }]);
  expect(await ccOffers(await aMember(desk, "edit tickets"), ticket)).toEqual([]);
});
