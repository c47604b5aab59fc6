import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** A link that never prefetches: every page depends on the viewer, and a list would fire dozens of requests. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
