import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function UserNotFound(): ReactNode {
  return <Missing noun="user" />;
}
