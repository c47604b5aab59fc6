import * as z from "zod";
import { deskInput } from "@/lib/tracker/desks/input";
import { type DeskDetails, getDesk } from "@/lib/tracker/desks/queries";
import { updateDesk } from "@/lib/tracker/desks/update";
import { one } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";

const deskShape = shape(
  "Desk",
  "desk",
  {
    project_id: z.int(),
    public_address: z.string().nullable().describe("Null while it is off. Set it on the project."),
    email: z.string().nullable().describe("The whole address, if it is on and mail comes in."),
    name: z.string().describe("All that people outside learn of the project."),
    has_form: z.boolean(),
    type_id: z.int().nullable().describe("The type of the tickets that come in."),
    sender_cap: z.int().describe("New tickets an hour from one sender."),
    project_cap: z.int().describe("New tickets an hour in all."),
    aliases: z.array(z.string()).describe("The addresses whose mail is forwarded to it."),
  },
  (desk: DeskDetails) => ({
    project_id: desk.id,
    public_address: desk.publicAddress,
    email: desk.email,
    name: desk.name,
    has_form: desk.hasForm,
    type_id: desk.typeId,
    sender_cap: desk.senderCap,
    project_cap: desk.projectCap,
    aliases: desk.aliases,
  }),
);

const description =
  "It needs `manage`. A project has a help desk once it has had a `public_address`.";

export const deskRoutes: Route[] = [
  route("GET", "/api/v2/projects/:id/desk", {
    summary: "Read a help desk's settings",
    description,
    answer: one(deskShape),
    handle: ({ actor, params }) => getDesk(actor, params.id),
  }),
  route("PATCH", "/api/v2/projects/:id/desk", {
    summary: "Change a help desk's settings",
    description,
    body: deskInput,
    answer: one(deskShape),
    handle: async ({ actor, params, body }) =>
      getDesk(actor, (await updateDesk(actor, params.id, body)).id),
  }),
];
