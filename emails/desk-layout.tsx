import type { ComponentProps, ReactNode } from "react";
import { Layout } from "./layout";

/** The frame of a mail to someone outside, who knows only the help desk's name. */
export function DeskLayout(props: ComponentProps<typeof Layout> & { name: string }): ReactNode {
  return <Layout {...props} />;
}
