import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { InputField } from "@/components/form/inputs";
import { Disclosure } from "@/components/ui/disclosure";

/** The new ticket's requester. It opens by itself when a draft fills it in, so that nobody is mailed unawares. */
export function ForSomeone(): ReactNode {
  const [open, setOpen] = useState(false);
  const filled = (useWatch({ name: ["requester", "requesterName"] }) as unknown[]).some(Boolean);
  return (
    <Disclosure label="Open for someone" open={open || filled} onToggle={setOpen}>
      <p className="mb-3 text-muted">
        They become the requester, and get this ticket and its public comments by mail. They need no
        account.
      </p>
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField
          name="requester"
          label="Requester"
          type="email"
          autoComplete="off"
          hint="Their email address. Only the team sees it."
        />
        <InputField name="requesterName" label="Requester's name" autoComplete="off" />
      </div>
    </Disclosure>
  );
}
