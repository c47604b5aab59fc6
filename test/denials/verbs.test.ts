import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { verbsWithoutDenialTest } from "./verbs";

/** The verbs that refuse nobody themselves, each with the reason. */
const NEVER_REFUSED = {
  bulkEdit: "It skips each ticket for which the ordinary verb refuses the actor.",
  ensureAdmin: "It runs at start-up, from the operator's settings.",
  runIdempotently: "It wraps another verb, which authorizes.",
  importOnce: "A job runs it, and `importTickets` authorizes the person who started the import.",
  markReadUpTo: "It selects the actor's own notifications, and takes no id of one.",
  postOrHold: "Anyone may write to a help desk, and the verbs that it calls refuse an account.",
  receiveFiles:
    "It stores files for `uploadFiles`, `addFiles` and `replaceContent`, which authorize.",
  removeExpiredTokens: "Only the scheduled sweep runs it.",
  seed: "It runs at start-up, to create the first states.",
  send: "Anyone may ask for a link by mail, and the answer must not reveal who has an account.",
  sendWarnings: "Only a job runs it, and it tells only those who see the ticket.",
  switchOff: "Only a job runs it, for a webhook whose creator has lost the project.",
};

it("every verb has a denial test, or a reason above why it refuses nobody", () => {
  expect(verbsWithoutDenialTest("lib")).toEqual(Object.keys(NEVER_REFUSED).sort());
});

describe("the search for verbs without a denial test", () => {
  const VERBS = `
    export const open = mutation(() => {});
    export const close = factory("close");
    export const lock = factory("lock");
    export const publish = () => hidden();
    const hidden = mutation(() => {});
    function factory() { return mutation(() => {}); }`;

  function verbsTestedBy(test: string) {
    const folder = mkdtempSync(path.join(tmpdir(), "ticketee-verbs-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const imports = `import { open, close, lock, publish } from "./verbs";`;
    writeFileSync(path.join(folder, "verbs.ts"), VERBS);
    writeFileSync(path.join(folder, "verbs.test.ts"), `${imports} ${test}`);
    const untested = verbsWithoutDenialTest(folder);
    return ["open", "close", "lock", "hidden"].filter((verb) => !untested.includes(verb));
  }

  it.each([
    ["the refused call", "expectDenial(() => open())", ["open"]],
    ["each product of a factory separately", "expectDenial(() => close())", ["close"]],
    ["a private verb through its caller", "expectDenial(() => publish())", ["hidden"]],
    ["a call in a variable", "const call = () => open(); expectDenial(call)", ["open"]],
    [
      "only the refused column of a table",
      "it.each([[open, close], [open, lock]])('', (setUp, verb) => expectDenial(() => verb()))",
      ["close", "lock"],
    ],
    ["a loop", "for (const verb of [open, lock]) expectDenial(() => verb())", ["open", "lock"]],
  ])("counts %s", (_, test, verbs) => {
    expect(verbsTestedBy(test)).toEqual(verbs);
  });

  it.each([
    ["is only imported", "expectDenial(() => other())"],
    ["is called outside the denial", "open(); expectDenial(() => other())"],
    ["prepares the refused call", "expectDenial(() => { open(); return other(close()); })"],
    ["grants the right", "expectDenial(() => other(), '', () => open())"],
    ["is shadowed", "it('', () => { const open = () => other(); expectDenial(open); })"],
    ["is in a skipped test", "it.skip('', () => expectDenial(() => open()))"],
  ])("does not count a verb that %s", (_, test) => {
    expect(verbsTestedBy(test)).toEqual([]);
  });
});
