import { Eraser, Eye, FolderInput, History } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { TicketDetails } from "@/lib/tickets/queries";
import { paths } from "@/lib/web/paths";

/** The ticket's other pages, for those who may open them. */
export function PanelLinks({ ticket }: { ticket: TicketDetails }): ReactNode {
  const { rights } = ticket;
  const links = [
    {
      shown: rights.has("manage"),
      label: "Who can see this?",
      icon: <Eye />,
      href: paths.ticketAccess(ticket),
    },
    {
      shown: rights.has("edit tickets"),
      label: "Move Ticket",
      icon: <FolderInput />,
      href: paths.moveTicket(ticket),
    },
    { shown: true, label: "View as it was", icon: <History />, href: paths.pastTicket(ticket) },
    {
      shown: rights.has("manage"),
      label: "Erase a secret",
      icon: <Eraser />,
      href: paths.eraseSecret(ticket),
    },
  ].filter(({ shown }) => shown);

  return (
    <div className="mt-3 flex flex-wrap gap-x-5 border-t pt-3 lg:flex-col">
      {links.map(({ label, icon, href }) => (
        <Link
          key={href}
          href={href}
          className="flex h-8 w-fit items-center gap-2 text-muted hover:text-ink"
        >
          {icon} {label}
        </Link>
      ))}
    </div>
  );
}
