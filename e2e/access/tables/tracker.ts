import { TICKET, aProject } from "@/test/factories";
import type { Table } from "../rules";
import { unique } from "../world";

const TICKETS = "/projects/[projectId]/tickets";

export const table: Table = {
  pages: {
    "/": ["signed in", () => "/"],
    "/projects": ["signed in", () => "/projects"],
    "/projects/new": ["admins", () => "/projects/new"],
    "/projects/[projectId]": ["viewers", ({ project }) => `/projects/${project.id}`],
    "/projects/[projectId]/settings": [
      "members",
      ({ project }) => `/projects/${project.id}/settings`,
    ],
    [`${TICKETS}/new`]: ["members", ({ project }) => `/projects/${project.id}/tickets/new`],
    [`${TICKETS}/[ticket]`]: ["viewers", ({ ticketPath }) => ticketPath],
    [`${TICKETS}/[ticket]/edit`]: ["members", ({ ticketPath }) => `${ticketPath}/edit`],
    [`${TICKETS}/[ticket]/move`]: ["members", ({ ticketPath }) => `${ticketPath}/move`],
    "/tickets/[ticket]": ["viewers", ({ ticket }) => `/tickets/${ticket.id}`],
    "/admin": ["admins", () => "/admin"],
    "/admin/states": ["admins", () => "/admin/states"],
    "/admin/states/new": ["admins", () => "/admin/states/new"],
    "/admin/states/[stateId]": ["admins", () => "/admin/states/1"],
  },
  actions: {
    createProjectAction: ["admins", () => [{ name: "New" }, unique()]],
    updateProjectAction: ["members", ({ project }) => [project.id, { name: "Mine" }]],
    updatePlanningAction: ["members", ({ project }) => [project.id, { tracksTime: true }]],
    deleteProjectAction: ["members", ({ project }) => [project.id]],
    createTicketAction: ["members", ({ project }) => [project.id, TICKET, unique()]],
    updateTicketAction: ["members", ({ ticket }) => [ticket.id, { title: "Mine" }]],
    changeTicketAction: ["members", ({ ticket }) => [ticket.id, { stateId: 3 }]],
    moveTicketAction: [
      "members",
      async ({ ticket }) => [ticket.id, { projectId: (await aProject()).id }],
    ],
    deleteTicketAction: ["members", ({ ticket }) => [ticket.id]],
    createCommentAction: ["viewers", ({ ticket }) => [ticket.id, { text: "Hello" }, unique()]],
    updateMessageAction: ["members", ({ comment }) => ["comment", comment.id, { text: "Mine" }]],
    setCommentKindAction: ["members", async ({ newComment }) => [(await newComment()).id, true]],
    deleteMessageAction: ["members", ({ comment }) => ["comment", comment.id]],
    createStateAction: ["admins", () => [{ name: unique(), color: "#123" }, unique()]],
    updateStateAction: [
      "admins",
      async ({ newState }) => [(await newState()).id, { name: unique() }],
    ],
    deleteStateAction: ["admins", async ({ newState }) => [(await newState()).id, {}]],
    makeDefaultAction: ["admins", () => [2]],
    moveStateAction: ["admins", () => [2, "up"]],
  },
  routes: {
    "GET /heartbeat": ["anyone", () => ({ path: "/heartbeat" })],
  },
};
