import { type SQL, asc, desc, sql } from "drizzle-orm";
import { tickets } from "@/db/schema";

export const NEWEST_FIRST: SQL[] = [desc(tickets.id)];

/** The values of `sort:`. Each ends in the number, so that pages never overlap. */
export const ORDERS = {
  newest: [desc(tickets.createdAt), desc(tickets.id)],
  oldest: [asc(tickets.createdAt), asc(tickets.id)],
  updated: [desc(tickets.updatedAt), desc(tickets.id)],
  "updated-asc": [asc(tickets.updatedAt), asc(tickets.id)],
  priority: [desc(tickets.priority), desc(tickets.id)],
  "priority-asc": [asc(tickets.priority), asc(tickets.id)],
  due: [asc(tickets.dueOn), asc(tickets.id)],
  "due-desc": [sql`${tickets.dueOn} desc nulls last`, desc(tickets.id)],
};

/** Other spellings, as GitHub has them. */
export const ORDER_ALIASES = {
  created: ORDERS.newest,
  "created-desc": ORDERS.newest,
  "created-asc": ORDERS.oldest,
  "updated-desc": ORDERS.updated,
  "priority-desc": ORDERS.priority,
  "due-asc": ORDERS.due,
};
