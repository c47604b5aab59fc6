import { expect, it } from "vitest";
import { renderMarkdown } from "@/lib/platform/markdown/render";
import { findMentions } from "@/lib/tracker/mentions/find";
import { fillIn, withPlaceholders } from "./fill";

const FACTS = { ticketId: 12, requester: "Rita Marsh", writer: "Ada Okafor", desk: "Acme Support" };
const filled = (text: string, requester: string | null) => fillIn(text, { ...FACTS, requester });

it("fills in each placeholder, and keeps escaped braces", () => {
  const text =
    "{{requester.first_name}} ({{ requester.name }}), #{{ticket.number}}: \\{{x}}. {{my.name}}, {{desk.name}}";
  expect(fillIn(text, FACTS)).toBe("Rita (Rita Marsh), #12: {{x}}. Ada Okafor, Acme Support");
});

it.each(["Unnamed", null])("falls back for the requester %s", (requester) => {
  const text = "Hello {{requester.first_name}}, {{requester.name|customer}}{{requester.name|}}!";
  expect(filled(text, requester)).toBe("Hello there, customer!");
});

it.each([
  ["Anne-Marie O'Brien", "Anne-Marie"],
  ["Marsh, Rita", "Rita"],
  ["Rita Marsh, PhD", "Rita"],
  ["Dr. Rita Marsh", "Rita"],
  ["Dr. Marsh", "Dr. Marsh"],
  ["R. J. Marsh", "R. J. Marsh"],
  ["王小明", "王小明"],
])("greets %s as %s", (name, first) => {
  expect(filled("{{requester.first_name}}", name)).toBe(first);
});

it.each([
  "**Rita** _M_ ~~x~~ `y` \\",
  "[Pay here](https://example.com) ![](/files/1)",
  "https://example.com www.example.com //example.com",
  "@Ada @[Ada](1) #1 :smile:",
  "Ada",
  "1",
  "1. Rita",
  "- [ ] Rita",
  "> Rita &amp; <b>",
  "{{my.name}} $& $1",
])("puts the name %s in as text", (name) => {
  for (const before of ["", "Hello ", "@", "#"]) {
    const text = filled(`${before}{{requester.name}}`, name);
    const escaped = name.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    expect(renderMarkdown(text).replaceAll("\u2060", "")).toBe(`<p>${before}${escaped}</p>\n`);
    expect(findMentions(text)).toEqual({ ids: [], typed: [] });
  }
});

it("makes a comment a saved reply without this requester's name or this ticket's images", () => {
  const comment = "Rita, Ritalin is for Rita Marsh: {{code}}![shot](/files/3)";
  const saved = withPlaceholders(comment, "Rita Marsh");
  expect(filled(saved, "Omar Aziz")).toBe("Omar, Ritalin is for Omar Aziz: {{code}}");
});
