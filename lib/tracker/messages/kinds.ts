import { COMMENT } from "@/lib/tracker/comments/kind";
import { POST } from "@/lib/tracker/posts/kind";
import type { MessageKind } from "./kind";

export const MESSAGE_KINDS: MessageKind[] = [COMMENT, POST];

export function messageKind(type: unknown): MessageKind | undefined {
  return MESSAGE_KINDS.find((kind) => kind.type === type);
}
