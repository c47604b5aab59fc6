import type { ReactNode } from "react";
import { BarePage } from "@/components/ui/bare-page";

export default function SignedOutLayout({ children }: LayoutProps<"/">): ReactNode {
  return <BarePage>{children}</BarePage>;
}
