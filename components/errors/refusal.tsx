"use client";

import { Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { NotFound } from "@/lib/platform/errors";

// Every page carries each of these that it might need. As client components, that is only their names.

const WAY_OUT = <ButtonLink href="/projects">Go to your projects</ButtonLink>;

/** The 404 page: the same for what is missing and what is hidden. */
export function Missing({ noun }: { noun: string }): ReactNode {
  return (
    <Empty icon={SearchX} heading="h1" title={new NotFound(noun).message} action={WAY_OUT}>
      It may have been deleted, or you may not have access to it.
    </Empty>
  );
}

/** The 403 page. */
export function NotAllowed({ reason }: { reason: string }): ReactNode {
  return (
    <Empty icon={Lock} heading="h1" title={reason} action={WAY_OUT}>
      An admin can give you access.
    </Empty>
  );
}
