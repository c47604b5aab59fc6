import { expect, it } from "vitest";
import { withPlainMentions } from "./mention-syntax";

it.each([
  ["Ask @[Ada Okafor](7) first", "Ask @Ada Okafor first"],
  ["Ask @[Ada Oka…", "Ask @Ada Oka…"],
  ["Ask @[Ada Okafor](7…", "Ask @Ada Okafor…"],
  ["Keep @[this] as it is…", "Keep @[this] as it is…"],
])("shows %j as %j", (text, plain) => {
  expect(withPlainMentions(text)).toBe(plain);
});
