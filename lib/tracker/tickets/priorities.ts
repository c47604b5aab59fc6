import { type TicketValues, ticketField } from "@/lib/tracker/fields/built-in";

export type Priority = TicketValues["priority"];

export const PRIORITIES: Priority[] = ticketField("priority").options.map(({ value }) => value);
