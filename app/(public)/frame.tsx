import { LifeBuoy } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";

/** What stands for the name of a desk that is unknown, or must not be told. */
const ANY_DESK = "Help desk";

export function titled(title: string, deskName?: string | null): Metadata {
  return { title: { absolute: `${title} - ${deskName ?? ANY_DESK}` } };
}

export function DeskName({ name }: { name?: string | null }): ReactNode {
  return (
    <p className="flex items-center gap-2 text-base font-semibold">
      <LifeBuoy className="size-5! text-accent" />
      <bdi className="min-w-0">{name ?? ANY_DESK}</bdi>
    </p>
  );
}
