import { handlers } from "@/lib/channels/web/next-auth";

export const { GET, POST } = handlers;
