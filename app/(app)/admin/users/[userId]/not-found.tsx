import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function UserNotFound(): ReactNode {
  return <NotFoundNotice noun="user" />;
}
