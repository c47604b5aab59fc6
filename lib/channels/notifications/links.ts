import { withQuery } from "@/lib/channels/web/paths";

export const unsubscribePath = (token: string): string => withQuery("/unsubscribe", { token });

export const oneClickPath = (token: string): string =>
  withQuery("/unsubscribe/one-click", { token });
