import { describe, expect, it } from "vitest";
import { editedFields } from "./edits";

describe.each([
  ["lists", (word) => [word, "b"]],
  ["objects", (word) => ({ name: word, parts: [1] })],
  ["dates", (word) => new Date(word.length)],
])("with %s", (_kind, make) => {
  const edit = (stored, opened, submitted) =>
    editedFields(
      "ticket",
      { value: make(stored) },
      { value: make(submitted) },
      { base: { value: make(opened) } },
    );

  it("accepts a change if nobody else changed the value", () => {
    expect(edit("old", "old", "mine")).toEqual({ value: make("mine") });
  });

  it("does not let an untouched value undo someone else's change", () => {
    expect(edit("theirs", "old", "old")).toEqual({});
  });

  it("sees no change where both people chose the same", () => {
    expect(edit("same", "old", "same")).toEqual({});
  });

  it("reports a conflict where two people chose different values", () => {
    expect(() => edit("theirs", "old", "mine")).toThrow(
      expect.objectContaining({ theirs: { value: make("theirs") } }),
    );
  });
});
