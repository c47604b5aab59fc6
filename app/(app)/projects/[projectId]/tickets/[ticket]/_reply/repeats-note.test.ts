import { expect, it } from "vitest";
import { repeatsNote } from "./repeats-note";

const NOTE =
  "Thanks, Ben. Our margin on this order is 40%, see the sheet. My parcel has still not come.";
const PUBLIC = "My parcel has still not come.";

it.each([
  ["Hello. Our **margin** on this order is 40%, see [the sheet](https://example.com). Bye.", true],
  ["> our margin on this order is 40%", true],
  ["Thanks, Ben.", false],
  ["> My parcel has still not come.", false],
  ["We have sent you another parcel today.", false],
])("judges %s", (text, repeats) => {
  expect(repeatsNote(text, [NOTE], [PUBLIC])).toBe(repeats);
});
