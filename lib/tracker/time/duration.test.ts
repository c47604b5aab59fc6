import fc from "fast-check";
import { expect, it } from "vitest";
import { MAX_MINUTES, printDuration, readDuration } from "./duration";

it.each([
  [90, ["1h 30m", "1.5h", "1,5", "90m", "1:30", "1.5", "1,5h", "1h30m", "1h30", "1 h 30", "01:30"]],
  [90, [" 1H  30M ", "1hr 30min", "1 hour and 30 minutes", "1h, 30m", "1:30h", "1:30:00", "1.50"]],
  [30, [".5", ",5", ":30", "0:30", "0h 30m", "0.500", "30 mins", "30\u00a0m"]],
  [120, ["2", "2h", "2 hours", "2.0", "2.00", "1.5h 30m"]],
  [75, ["1.25", "1,25"]],
  [78, ["1.3", "1.30h"]],
  [246, ["4.1h"]],
  [135, ["1h 75m"]],
  [1, ["1m", "0:01"]],
  [1440, ["24", "24h", "24:00", "1440m"]],
])("reads %i minutes from %j", (minutes, texts) => {
  for (const text of texts) expect([text, readDuration(text)]).toEqual([text, { minutes }]);
});

it.each([
  ["can't be blank", ["", "  "]],
  ["may separate thousands", ["1,500", "1.500", "1,250h", "1,000m"]],
  ["Write 1:30 for hours and minutes, or 1.30h for decimal hours", ["1.30"]],
  ["minutes from 00 to 59", ["1:75", "1:5", "1:300", "1h75", "1h 5"]],
  ["For minutes, write 90m", ["90"]],
  ["Log each day by itself", ["25h", "24:01", "1441m", "24.5", "9".repeat(40)]],
  ["Write hours, such as 8h", ["1d", "2 days", "1w", "1d 2h", "1d2h"]],
  ["can't be negative", ["-1h", "−30m", "- 1"]],
  ["at least one minute", ["0", "0h", "0:00", "0m", "0.0"]],
  ["whole minutes", ["0.01h", "1.5m", "0.33h", "1.333333h"]],
  ["such as 1h 30m", ["soon", "h", "1 30", "1e1", "0x10", "1h 1h", "30m 1h", "30s", "1:30:15"]],
  ["such as 1h 30m", ["1..5", "1,5,0", "1.", "+1h", "2²", "1h-2h", "1".repeat(100_000)]],
])("says “%s”", (problem, texts) => {
  for (const text of texts)
    expect([text, readDuration(text)]).toEqual([
      text,
      { problem: expect.stringContaining(problem) },
    ]);
});

it("reads back what it prints, and every other way of writing the same minutes", () => {
  const minutes = fc.integer({ min: 1, max: MAX_MINUTES });
  const property = fc.property(minutes, fc.constantFrom(".", ","), (all, mark) => {
    const [hours, rest] = [Math.floor(all / 60), String(all % 60).padStart(2, "0")];
    const texts = [printDuration(all), `${all}m`, `${hours}:${rest}`, `${hours}h${rest}`];
    for (const text of texts) expect(readDuration(text)).toEqual({ minutes: all });
    // Two decimals are exact for every third minute, and are never rounded to the others.
    const decimal = `${(all / 60).toFixed(2).replace(".", mark)}h`;
    expect(readDuration(decimal).minutes).toBe(all % 3 === 0 ? all : undefined);
  });
  fc.assert(property, { seed: 22, numRuns: 500 });
});

it("prints totals beyond a day in hours", () => {
  expect([0, 45, 60, 72_030].map(printDuration)).toEqual(["0m", "45m", "1h", "1,200h 30m"]);
});
