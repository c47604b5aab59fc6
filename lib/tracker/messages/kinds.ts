import { COMMENT } from "@/lib/comments/kind";
import { POST } from "@/lib/posts/kind";
import type { MessageKind } from "./kind";

export const MESSAGE_KINDS: MessageKind[] = [COMMENT, POST];

export function messageKind(type: unknown): MessageKind | undefined {
  return MESSAGE_KINDS.find((kind) => kind.type === type);
}
