"use client";

import { Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { NotFound } from "@/lib/platform/errors";

// Next.js sends the 403 and 404 pages along with every page. As client components, they add only a reference.

const PROJECTS_LINK = <ButtonLink href="/projects">Go to your projects</ButtonLink>;

/** The 404 page. It is the same for a missing record and a hidden one. */
export function NotFoundNotice({ noun }: { noun: string }): ReactNode {
  return (
    <EmptyState
      icon={SearchX}
      heading="h1"
      title={new NotFound(noun).message}
      action={PROJECTS_LINK}
    >
      It may have been deleted, or you may not have access to it.
    </EmptyState>
  );
}

/** The 403 page. */
export function ForbiddenNotice({ reason }: { reason: string }): ReactNode {
  return (
    <EmptyState icon={Lock} heading="h1" title={reason} action={PROJECTS_LINK}>
      An admin can give you access.
    </EmptyState>
  );
}
