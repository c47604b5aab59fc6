import * as z from "zod";
import { id, line } from "@/lib/platform/input/fields";
import { MAX_QUERY } from "@/lib/tracker/search/syntax";

export const savedSearchInput = z.object({
  name: line(60),
  search: line(MAX_QUERY),
  projectId: id().nullish(),
});
