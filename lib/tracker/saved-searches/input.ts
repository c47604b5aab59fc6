import * as z from "zod";
import { id, line, optionalLine } from "@/lib/platform/input/fields";
import type { ListView } from "@/lib/tracker/search/address";
import { MAX_QUERY } from "@/lib/tracker/search/syntax";
import { checkView } from "@/lib/tracker/search/view";

/** Enough for every column of a project that has a hundred fields. */
const MAX_VIEW = 6000;

export const namedSearchInput = z.object({
  name: line(60),
  search: line(MAX_QUERY),
  group: viewPart("group"),
  columns: viewPart("columns"),
  layout: viewPart("layout"),
});

export const savedSearchInput = namedSearchInput.extend({ projectId: id().nullish() });

/** A part that is left out is null, so that saving again under a name also clears it. */
function viewPart(part: keyof ListView): z.ZodType<string | null> {
  return optionalLine(MAX_VIEW)
    .nullish()
    .transform((value, context) => {
      // Whether a type or a field exists depends on the reader, and is asked when the list is shown.
      const names = value?.toLowerCase().match(/\btype\b|\bfield\.\w+/g) ?? [];
      const added = names.map((name) => ({ name, label: name, listed: false }));
      const { view, problems } = checkView({ [part]: value ?? undefined }, added);
      if (problems[part]) context.addIssue({ code: "custom", message: problems[part] });
      return view[part] ?? null;
    });
}
