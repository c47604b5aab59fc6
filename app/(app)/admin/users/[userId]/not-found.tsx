import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function UserNotFound(): ReactNode {
  return <Missing noun="user" />;
}
