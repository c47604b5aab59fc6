import { redirect } from "next/navigation";
import { getTicket } from "@/lib/tickets/queries";
import { load } from "@/lib/web/load";
import { paths, ticketNumber } from "@/lib/web/paths";

/** The short address of a ticket, wherever it has moved to. */
export default async function ShortTicketLink({
  params,
}: PageProps<"/tickets/[ticket]">): Promise<never> {
  const number = ticketNumber((await params).ticket);
  redirect(paths.ticket(await load((user) => getTicket(user, number))));
}
