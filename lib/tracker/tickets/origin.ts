import { tickets } from "@/db/schema";
import { authorColumn } from "@/lib/tracker/fields/columns";
import { importOf } from "./imported";

/** Columns for a query on `tickets`: who wrote each ticket, and who imported it. */
export const originColumns = {
  author: authorColumn(),
  imported: importOf(tickets),
};
