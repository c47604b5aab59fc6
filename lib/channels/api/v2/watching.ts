import { watchTicket } from "@/lib/tracker/watchers/watch";
import { noContent } from "../answers";
import { type Route, route } from "../route";

export const watchRoutes: Route[] = [
  route("PUT", "/api/v2/tickets/:id/watch", {
    summary: "Watch a ticket",
    answer: noContent,
    handle: ({ actor, params }) => watchTicket(actor, params.id, { watching: true }),
  }),
  route("DELETE", "/api/v2/tickets/:id/watch", {
    summary: "Stop watching a ticket",
    description: "This sticks: taking part in the ticket later does not undo it.",
    answer: noContent,
    handle: ({ actor, params }) => watchTicket(actor, params.id, { watching: false }),
  }),
];
