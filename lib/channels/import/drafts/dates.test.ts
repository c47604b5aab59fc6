import { expect, test } from "vitest";
import { draftsIn } from "@/test/imports";
import type { Choices } from "../input";

async function created(dates: string[], choices?: Choices, header = "Title\tCreated") {
  const drafts = await draftsIn([header, ...dates.map((date) => `T\t${date}`)].join("\n"), choices);
  return drafts.map(({ createdAt }) => createdAt.toISOString().replace(":00.000Z", ""));
}

test.each([
  "2025-03-24T21:05:00Z",
  "2025-03-24 21:05",
  "2025-03-24 21:05:00 UTC",
  "2025-03-24T22:05:00.000+0100",
  "2025-03-24 16:05 -05:00",
  "2025/3/24 21:05",
  "24/Mar/25 9:05 PM",
  "24/mars/25 21:05",
  "24/Mrz/25 9:05 PM",
  "24/mar./25 9:05 p. m.",
  "24. März 2025 21:05 Uhr",
  "24 de março de 2025 às 21h05",
  "Monday, March 24th, 2025 at 9:05\u202fPM",
  "Mon, 24 Mar 2025 21:05:00 GMT",
  "3/24/25 9:05 pm",
  "24.03.2025 21:05",
  "45740.878472222",
  "1742850300",
])("reads the date %s", async (date) => {
  expect(await created([date])).toEqual(["2025-03-24T21:05"]);
});

test("reads month names in five languages, and 12 AM and 12 PM", async () => {
  const dates = [
    "1/févr./25",
    "1/août/25",
    "1/Okt/25",
    "1/ene/25",
    "1/dez/25",
    "1/set/25",
    "1/juil./25",
  ];
  expect((await created(dates)).map((date) => date.slice(5, 7)).join()).toBe(
    "02,08,10,01,12,09,07",
  );
  expect(await created(["1/Jan/25 12:30 AM", "1/Jan/25 12:30 PM"])).toEqual([
    "2025-01-01T00:30",
    "2025-01-01T12:30",
  ]);
});

test("day and month are decided by the whole column, then by other columns, then by the language", async () => {
  expect((await created(["04/03/2025", "12/31/2025"]))[0]).toBe("2025-04-03T00:00");
  expect((await created(["04/03/2025", "31/12/2025"]))[0]).toBe("2025-03-04T00:00");
  expect(await created(["04/03/2025\t12/31/2025"], {}, "Titre\tCréé\tÉchéance")).toEqual([
    "2025-04-03T00:00",
  ]);
  expect(await created(["04/03/2025"], {}, "Titre\tCréé")).toEqual(["2025-03-04T00:00"]);
  expect(await created(["04/04/2025"])).toEqual(["2025-04-04T00:00"]);
});

test("asks for the order of day and month if the file does not show it", async () => {
  await expect(created(["04/03/2025"])).rejects.toThrow(
    /^Row 2, column “Created”: “04\/03\/2025” can be .*Mar.* or .*Apr.*\. Choose the order of day and month\.$/,
  );
  expect(await created(["04/03/2025"], { dateOrder: "mdy" })).toEqual(["2025-04-03T00:00"]);
});

test("a date that contradicts its column's order, or does not exist, is an error", async () => {
  await expect(created(["31/12/2025", "30/12/2025", "12/31/2025"])).rejects.toThrow(
    "Row 4, column “Created”: “12/31/2025” is not a date when the day comes first.",
  );
  for (const date of [
    "2025-02-30",
    "soon",
    "2025-01-01 25:00",
    "1/jui/25",
    "2025-01-01 10:00 EST",
  ]) {
    await expect(created([date])).rejects.toThrow(`“${date}” is not a date.`);
  }
});

test("times without an offset are in the chosen zone, also on the day the clocks change", async () => {
  const paris = { timeZone: "Europe/Paris" };
  const dates = ["2025-01-10 12:00", "2025-03-30 01:00", "2025-03-30 12:00", "2025-01-10T12:00Z"];
  expect(await created(dates, paris)).toEqual([
    "2025-01-10T11:00",
    "2025-03-30T00:00",
    "2025-03-30T10:00",
    "2025-01-10T12:00",
  ]);
  expect(await created([dates[0]], paris, "Title\tCreated At (UTC)")).toEqual(["2025-01-10T12:00"]);
});

test("a due date is a calendar day in any zone", async () => {
  const [draft] = await draftsIn("Title,Due\nT,05/Jan/26 12:00 AM", { timeZone: "Asia/Tokyo" });
  expect(draft.dueOn).toBe("2026-01-05");
});
