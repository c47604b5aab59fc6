import { expect, it } from "vitest";
import { addressPattern, namePattern, searchPattern } from "./patterns";

const NOBODY = { contacts: [], accounts: [] };

/** In each text, «this» is to be erased, and nothing else. */
function expectErased({ redact }: { redact(text: string): string }, marked: string) {
  const erased = marked.replace(/«[^»]*»/g, "[erased]");
  expect(redact(marked.replace(/[«»]/g, ""))).toBe(erased);
  expect(redact(erased)).toBe(erased);
}

it.each([
  "Write to «r_m@shop.example».",
  "«R_M@Shop.Example», _«r\\_m@shop.example»_",
  "[«Rita»](mailto:«r_m@shop.example»?subject=Hi)",
  "https://crm.example/?q=from%20«r_m%40shop.example»&a=1",
  'From: "«Rita Marsh»" <«r_m@shop.example»>, Rita Marsh <other@shop.example>',
  "«Marsh, Rita» \\<«r_m@shop.example»>",
  "invoice-«r_m@shop.example».pdf",
  "mr_m@shop.example a.r_m@shop.example r_m@shop.example.org r_m@shop.examples r_m@shopxexample",
])("finds an address: %s", (text) => {
  expectErased(addressPattern("r_m@shop.example", ["Rita Marsh"]), text);
});

it.each([
  [
    "Rita Marsh",
    "Hello «Rita», is Ms «Marsh» not «rita marsh»? «RITA»'s margarita is in the marsh.",
  ],
  ["Rita Marsh", "«Rita_Marsh»_CV.pdf «rita-marsh».png «RitaMarsh».doc /«Rita%20Marsh»"],
  ["Rita Marsh", "> On Monday «Rita\n> Marsh» wrote to Rita-Lynn Marshall"],
  ["Rita Marsh", "@[Rita Marsh](7) has answered «Marsh, Rita»"],
  ["Dr. Rita A. Marsh (Acme)", "«Rita Marsh» of Acme. A Dr. came for «Rita»."],
  ["Al", "Hi «Al», Also Al Jazeera et al. ALERT\n\n«Al»"],
  ["Al Low", "Allow «Al Low». Low priority"],
  ["Will Young", "Dear «Will», Will you ask? Young people will.\n-- «Will»"],
  ["Support", "Hello Support, Support is on it"],
  ["Customer Service", "Customer Service"],
  ["Acme Support", "«Acme Support» and Support at Acme"],
  ["Unnamed", "Unnamed"],
  ["erased", "[erased]"],
  ["Zoë O'Brien", "«Zoe\u0308», «ZOË O\\'BRIEN», Zoëlle"],
  ["田中 太郎", "«田中太郎»さん、«田中»さん"],
  ["a.*(b [c", "abc"],
])("finds the name %s as whole words", (name, text) => {
  expectErased(namePattern([name], NOBODY), text);
});

it("spares the names of other people on the ticket", () => {
  const names = ["Rita Marsh"];
  expectErased(
    namePattern(names, { contacts: ["Tom Marsh"], accounts: ["Rita Okafor"] }),
    "Hello «Rita», Rita will ask Mr Marsh. Hi Rita Okafor, Tom Marsh and «Rita Marsh»",
  );
});

it.each([
  'requester:«r@shop.example» requester:"«Rita Marsh»" requester:«rita» is:open',
  'assignee:"Rita Marsh" requester:"Rita Jones" Rita',
  "«Rita Marsh»'s tickets",
])("finds them in a search: %s", (text) => {
  expectErased(searchPattern("r@shop.example", ["Rita Marsh"]), text);
});
