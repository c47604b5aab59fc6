import { alias } from "drizzle-orm/pg-core";
import { tickets, users } from "@/db/schema";
import { importOf, userOrName } from "./imported";

export const authors = alias(users, "authors");
export const assignees = alias(users, "assignees");

/** Columns for a query on `tickets` that left-joins `authors` and `assignees`. */
export const peopleOfTicket = {
  author: userOrName(authors, tickets.authorName),
  assignee: userOrName(assignees, tickets.assigneeName),
  imported: importOf(tickets),
};
