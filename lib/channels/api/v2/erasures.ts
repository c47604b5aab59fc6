import * as z from "zod";
import { eraseRequester } from "@/lib/tracker/erasure/erase";
import { erasureInput } from "@/lib/tracker/erasure/input";
import {
  type ErasureCounts,
  type ErasurePreview,
  previewErasure,
} from "@/lib/tracker/erasure/queries";
import { one } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";

const counts = {
  tickets: z.int().describe("The tickets in which the person took part."),
  mentions: z.int().describe("The other tickets and topics that have the address."),
  waiting: z.int().describe("Their held mail and unconfirmed forms."),
  blocks: z.int().describe("The blocks on the address, which are lifted."),
};

const erasureShape = shape("Erasure", "erasure", counts, (erased: ErasureCounts) => erased);

const previewShape = shape(
  "ErasurePreview",
  "erasure_preview",
  { ...counts, names: z.array(z.string()).describe("Every name that they have used.") },
  ({ tickets, mentions, waiting, blocks, names }: ErasurePreview) => ({
    tickets,
    mentions,
    waiting,
    blocks,
    names,
  }),
);

export const erasureRoutes: Route[] = [
  route("POST", "/api/v2/projects/:id/desk/erasure/preview", {
    summary: "See what erasing a person would reach",
    description:
      "It needs `manage`, and changes nothing. It is a POST so that no log gets the address.",
    body: erasureInput,
    answer: one(previewShape),
    handle: ({ actor, params, body }) => previewErasure(actor, params.id, body),
  }),
  route("POST", "/api/v2/projects/:id/desk/erasure", {
    summary: "Erase a person's name and address",
    description:
      "It needs `manage`, and reaches every project that you manage, history included. It cannot be undone.",
    body: erasureInput,
    answer: one(erasureShape),
    handle: ({ params, body, once }) => once(eraseRequester, [params.id, body]),
  }),
];
