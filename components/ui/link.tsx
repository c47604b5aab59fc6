import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Never prefetches: every page depends on who is looking, and a list would fire dozens of requests. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
