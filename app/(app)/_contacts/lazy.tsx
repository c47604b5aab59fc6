"use client";

import { type ComponentProps, type ReactNode, lazy } from "react";

// Only a ticket of a help desk loads these. A server component cannot render a lazy one directly.
const Add = lazy(async () => ({ default: (await import("./controls")).AddContact }));
const Menu = lazy(async () => ({ default: (await import("./controls")).ContactMenu }));

export function AddContact(props: ComponentProps<typeof Add>): ReactNode {
  return <Add {...props} />;
}

export function ContactMenu(props: ComponentProps<typeof Menu>): ReactNode {
  return <Menu {...props} />;
}
