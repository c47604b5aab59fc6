import { beforeAll, expect, test } from "vitest";
import { aMember, aProject, aTicket, grant } from "@/test/factories";
import { aGuest } from "@/test/search";
import { ticketsToPick } from "./pick";

let shop, own, foreign, hidden, member;
const pick = (typed: string, reader = member) =>
  ticketsToPick(reader, typed, { projectId: shop.id, hosts: ["tickets.example"] });
const ids = async (typed: string) => (await pick(typed)).map(({ id }) => id);

beforeAll(async () => {
  shop = await aProject({ name: "Shop" });
  const other = await aProject({ name: "Billing" });
  own = await aTicket(shop, { title: "Invoice totals" });
  foreign = await aTicket(other, { title: "Invoice export" });
  hidden = await aTicket(shop, { title: "Invoice for Acme", confidential: true });
  for (let count = 0; count < 7; count++) await aTicket(shop, { title: "Filler" });
  member = await aMember(shop);
  await grant(member, other, "view");
});

test("words find visible tickets of all projects, with their projects' names", async () => {
  expect(await pick("invoice")).toMatchObject([
    { id: own.id, projectName: "Shop" },
    { id: foreign.id, projectName: "Billing" },
  ]);
  expect(await pick("invoice", await aGuest(foreign))).toMatchObject([
    { id: foreign.id, projectName: null },
  ]);
});

test.each(["1", " #1 ", "#1 Invoice totals"])("%j puts that ticket first", async (typed) => {
  expect(await ids(typed)).toEqual([1, 10]);
});

test.each([
  "https://tickets.example/projects/9/tickets/1-invoice-totals#comment-3",
  "http://tickets.example/tickets/1",
  "/projects/1/tickets/1/edit",
])("%s finds only its ticket", async (address) => {
  expect(await ids(address)).toEqual([1]);
});

test("a hidden ticket, another site's address and an impossible number find nothing", async () => {
  for (const typed of [
    `#${hidden.id}`,
    `/tickets/${hidden.id}`,
    "https://elsewhere.example/tickets/1",
    "/tickets/99999999999999999999",
  ])
    expect(await ids(typed)).toEqual([]);
});
