import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { privateAddress } from "@/lib/channels/inbound/addresses";
import { load } from "@/lib/channels/web/load";

export async function ByMail({ projectId }: { projectId: number }): Promise<ReactNode> {
  const mailbox = await load((user) => privateAddress(user, projectId));
  if (!mailbox) return null;
  return (
    <section aria-label="By mail" className="mt-8 space-y-2 border-t pt-5">
      <h2 className="font-semibold">Or open a ticket by mail</h2>
      <p className="w-fit rounded-md border bg-sunken px-2.5 py-1.5 font-mono text-xs break-all select-all">
        {mailbox.address}
      </p>
      <p className="text-xs text-muted">
        Write from {mailbox.from}. The subject becomes the title. This address is yours alone: if
        someone else gets it,{" "}
        <Link href="/account/notifications" className="text-link">
          reset it
        </Link>
        .
      </p>
    </section>
  );
}
