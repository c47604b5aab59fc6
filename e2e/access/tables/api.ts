import { db } from "@/db/client";
import { about, readEntries } from "@/lib/core/journal";
import { system } from "@/lib/core/permissions";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { TICKET } from "@/test/factories";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

const classic = ({ project }: World) => `/api/v1/projects/${project.id}`;
const classicTicket = (world: World) => `${classic(world)}/tickets/${world.ticket.id}`;
const project = (world: World) => `/api/v2/projects/${world.project.id}`;
const ticket = (world: World) => `/api/v2/tickets/${world.ticket.id}`;
const comment = (world: World) => `/api/v2/comments/${world.comment.id}`;

async function entry(world: World) {
  await updateTicket(system, world.ticket.id, { title: `${SECRET} ${unique()}` });
  const entries = await readEntries(db(), about(ticketJournal, world.ticket.id));
  return `/api/v2/journal/${entries.at(-1).id}`;
}

export const table: Table = {
  api: {
    "GET /api/v2/openapi.json": ["anyone", () => "/api/v2/openapi.json"],

    "GET /api/v1/projects": ["signed in", () => "/api/v1/projects"],
    "POST /api/v1/projects": ["admins", () => ["/api/v1/projects", { project: { name: "New" } }]],
    "GET /api/v1/projects/:id": ["viewers", classic],
    "PATCH /api/v1/projects/:id": [
      "members",
      (world) => [classic(world), { project: { name: SECRET + unique() } }],
    ],
    "DELETE /api/v1/projects/:id": ["members", classic],
    "GET /api/v1/projects/:id/tickets": ["viewers", (world) => `${classic(world)}/tickets`],
    "GET /api/v3/json/projects/:id/tickets": [
      "viewers",
      (world) => `/api/v3/json/projects/${world.project.id}/tickets`,
    ],
    "POST /api/v1/projects/:id/tickets": [
      "members",
      (world) => [`${classic(world)}/tickets`, { ticket: TICKET }],
    ],
    "GET /api/v1/projects/:project_id/tickets/:id": ["viewers", classicTicket],
    "PATCH /api/v1/projects/:project_id/tickets/:id": [
      "members",
      (world) => [classicTicket(world), { ticket: { title: unique() } }],
    ],
    "DELETE /api/v1/projects/:project_id/tickets/:id": ["members", classicTicket],

    "GET /api/v2/projects": ["signed in", () => "/api/v2/projects"],
    "POST /api/v2/projects": ["admins", () => ["/api/v2/projects", { title: "New" }]],
    "GET /api/v2/projects/:id": ["viewers", project],
    "PATCH /api/v2/projects/:id": [
      "members",
      (world) => [project(world), { title: SECRET + unique() }],
    ],
    "DELETE /api/v2/projects/:id": ["members", project],
    "GET /api/v2/projects/:id/tags": [
      "viewers",
      async (world) => {
        await updateTicket(system, world.ticket.id, { tags: [SECRET] });
        return `${project(world)}/tags`;
      },
    ],

    "GET /api/v2/projects/:id/tickets": ["viewers", (world) => `${project(world)}/tickets`],
    "POST /api/v2/projects/:id/tickets": [
      "members",
      (world) => [`${project(world)}/tickets`, TICKET],
    ],
    "GET /api/v2/tickets": ["signed in", () => "/api/v2/tickets?search=description"],
    "POST /api/v2/tickets": [
      "members",
      (world) => ["/api/v2/tickets", { ...TICKET, project_id: world.project.id }],
    ],
    "GET /api/v2/tickets/:id": ["viewers", ticket],
    "PATCH /api/v2/tickets/:id": [
      "members",
      (world) => [ticket(world), { title: SECRET + unique() }],
    ],
    "DELETE /api/v2/tickets/:id": ["members", ticket],
    "POST /api/v2/tickets/:id/place": [
      "members",
      async (world) => [`${ticket(world)}/place`, { before_id: (await world.newTicket()).id }],
    ],
    "POST /api/v2/tickets/:id/restore": [
      "owner",
      async ({ newTicket }) =>
        `/api/v2/tickets/${(await deleteTicket(system, (await newTicket()).id)).id}/restore`,
    ],

    "GET /api/v2/tickets/:id/comments": ["viewers", (world) => `${ticket(world)}/comments`],
    "POST /api/v2/tickets/:id/comments": [
      "viewers",
      (world) => [`${ticket(world)}/comments`, { text: "Hello" }],
    ],
    "GET /api/v2/comments/:id": ["viewers", comment],
    "PATCH /api/v2/comments/:id": [
      "members",
      (world) => [comment(world), { text: SECRET + unique() }],
    ],
    "DELETE /api/v2/comments/:id": ["members", comment],

    "GET /api/v2/tickets/:id/journal": ["viewers", (world) => `${ticket(world)}/journal`],
    "GET /api/v2/tickets/:id/mentions": ["viewers", (world) => `${ticket(world)}/mentions`],
    "GET /api/v2/journal/:id": ["viewers", entry],
    "POST /api/v2/journal/:id/revert": ["members", async (world) => `${await entry(world)}/revert`],
  },
};
