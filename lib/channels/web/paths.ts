type Query = Record<string, string | number | null | undefined>;

interface TicketRef {
  id: number;
  projectId: number;
  title?: string;
}

interface TopicRef {
  id: number;
  projectId: number;
}

interface MilestoneRef {
  id: number;
  projectId: number;
}

interface SavedSearchRef {
  projectId: number | null;
  search: string;
  group: string | null;
  layout: string | null;
  columns: string | null;
}

export const paths = {
  signIn: (returnTo?: string | null): string =>
    withQuery("/users/sign_in", { return_to: returnTo === "/" ? null : returnTo }),
  project: (id: number): string => `/projects/${id}`,
  projectSettings: (id: number): string => `/projects/${id}/settings`,
  projectTags: (id: number): string => `/projects/${id}/settings/tags`,
  workflow: (projectId: number): string => `/projects/${projectId}/settings/workflow`,
  /** The settings of a project's ticket types or, with null, the site's. */
  types: (projectId: number | null, page?: number | "new"): string =>
    `${settingsOf(projectId)}/types${page ? `/${page}` : ""}`,
  fields: (projectId: number | null, page?: number | "new"): string =>
    `${settingsOf(projectId)}/fields${page ? `/${page}` : ""}`,
  webhooks: (projectId: number, webhookId?: number): string =>
    `/projects/${projectId}/settings/webhooks${webhookId ? `/${webhookId}` : ""}`,
  imports: (projectId: number, importId?: number): string =>
    `/projects/${projectId}/settings/import${importId ? `/${importId}` : ""}`,
  exportProject: (id: number): string => `/projects/${id}/export`,
  exportSearch: (project: number | undefined, search?: string): string =>
    withQuery("/search/export", { project, search }),
  /** The search page of a project, or of all projects. */
  search: (projectId: number | null | undefined, search?: string): string =>
    withQuery(projectId ? paths.project(projectId) : "/search", { search }),
  savedSearch: ({ projectId, search, group, columns, layout }: SavedSearchRef): string =>
    withQuery(paths.search(projectId), { search, group, columns, layout }),
  /** The route that lists the values that ticket fields can take, as JSON. */
  choices: (project: number | undefined): string => withQuery("/choices", { project }),
  /** The route that says what can be changed on these tickets, as JSON. `offers` adds the type and the custom fields. */
  targets: (ids: number[], offers = false): string =>
    `/choices/tickets?ids=${ids.join()}${offers ? "&offers" : ""}`,
  movePreview: (ticket: number, project: number): string =>
    withQuery("/choices/move", { ticket, project }),
  bulkMovePreview: (ids: number[], project: number): string =>
    withQuery("/choices/move", { ids: ids.join(), project }),
  people: (source: PeopleSource, typed?: string): string =>
    withQuery("/choices/people", { ...source, typed }),
  newTicket: (projectId: number): string => `/projects/${projectId}/tickets/new`,
  ticket: ({ id, projectId, title = "" }: TicketRef): string =>
    `/projects/${projectId}/tickets/${[id, ...slugWords(title)].join("-")}`,
  editTicket: ({ id, projectId }: TicketRef): string => `/projects/${projectId}/tickets/${id}/edit`,
  moveTicket: ({ id, projectId }: TicketRef): string => `/projects/${projectId}/tickets/${id}/move`,
  ticketAccess: ({ id, projectId }: TicketRef): string =>
    `/projects/${projectId}/tickets/${id}/access`,
  eraseSecret: ({ id, projectId }: TicketRef): string =>
    `/projects/${projectId}/tickets/${id}/erase`,
  pastTicket: ({ id, projectId }: TicketRef, entryId?: number): string =>
    withQuery(`/projects/${projectId}/tickets/${id}/past`, { entry: entryId }),
  milestones: (projectId: number): string => `/projects/${projectId}/milestones`,
  newMilestone: (projectId: number): string => `/projects/${projectId}/milestones/new`,
  milestone: ({ id, projectId }: MilestoneRef, page?: "edit" | "close"): string =>
    `/projects/${projectId}/milestones/${id}${page ? `/${page}` : ""}`,
  pastMilestone: (milestone: MilestoneRef, day?: string): string =>
    withQuery(`${paths.milestone(milestone)}/past`, { day }),
  roadmap: (projectId: number): string => `/projects/${projectId}/roadmap`,
  /** A project's time report or, without a project, the reader's own week. */
  time: (projectId?: number): string => `${projectId ? paths.project(projectId) : ""}/time`,
  topics: (projectId: number): string => `/projects/${projectId}/topics`,
  /** The page that searches the topics of a project, or of all projects. */
  searchTopics: (projectId: number | undefined, search?: string): string =>
    withQuery(projectId ? paths.topics(projectId) : "/search/topics", { search }),
  topic: ({ id, projectId }: TopicRef): string => `/projects/${projectId}/topics/${id}`,
  post: (topic: TopicRef, page: number, id: number): string =>
    `${withQuery(paths.topic(topic), { page: page > 1 ? page : null })}#post-${id}`,
  file: (
    id: number,
    { variant, revision }: { variant?: string; revision?: number | "latest" } = {},
  ): string =>
    withQuery(`/files/${id}${variant ? `/${encodeURIComponent(variant)}` : ""}`, { revision }),
  entry: (id: number): string => `/journal/${id}`,
  /** The route that compares the versions of the text that an entry edited, as JSON. */
  diff: (entryId: number, fieldId?: number | null): string =>
    `/journal/${entryId}/diff${fieldId ? `?field=${fieldId}` : ""}`,
  /** The route that reads the folded part of a ticket's or a topic's timeline, as JSON. */
  timeline: (type: "ticket" | "topic", id: number): string => `/timeline?${type}=${id}`,
  /** The route that gives the Markdown of a ticket's description, a comment or a post, as JSON. */
  source: (type: string, id: number): string => `/timeline/source?type=${type}&id=${id}`,
  /** The route that gives the reactions to these comments or posts, as JSON. */
  reactions: (type: string, ids: number[]): string =>
    `/timeline/reactions?type=${type}&ids=${ids.join()}`,
  /** The route that says which page of its topic a post is on, as JSON. */
  pageOfPost: (topicId: number, postId: number): string =>
    `/timeline/page_of_post?topic=${topicId}&post=${postId}`,
  /** The route that gives the states and titles of these tickets, as JSON. */
  references: (ids: number[]): string => `/references?ids=${ids.join()}`,
  /** A help desk's queues. */
  desk: (projectId: number): string => `/projects/${projectId}/desk`,
  heldMail: (projectId: number): string => `/projects/${projectId}/desk/held`,
  deskSettings: (projectId: number): string => `/projects/${projectId}/settings/desk`,
  erasePerson: (projectId: number, contactId?: number): string =>
    withQuery(`/projects/${projectId}/settings/desk/erase`, { contact: contactId }),
  savedReplies: (projectId: number, page?: number | "new"): string =>
    `/projects/${projectId}/settings/desk/replies${page ? `/${page}` : ""}`,
  /** A help desk's public form. */
  help: (word: string): string => `/help/${word}`,
  /** The conversation that a contact's link opens. */
  request: (token: string): string => `/requests/${token}`,
  group: (id: number): string => `/admin/groups/${id}`,
  user: (id: number): string => `/admin/users/${id}`,
};

/** Adds the parameters that have a value. The path may have some already. */
export function withQuery(path: string, query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  if (pairs.length === 0) return path;
  return `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(pairs)}`;
}

/**
 * Adds a fragment to a path for the router, which would lose it in the redirect from a ticket's
 * short URL. There it travels as `at`.
 */
export function withFragment(path: string, fragment: string): string {
  return /^\/tickets\/[^/?]+$/.test(path)
    ? withQuery(path, { at: fragment })
    : `${path}#${fragment}`;
}

/** Takes the ticket's number from a path segment such as "12-the-title". */
export function ticketNumber(segment: string): string {
  return segment.split("-", 1)[0]!;
}

/** The first value of a query parameter, which a URL may repeat. */
export function firstValue(value: string | string[] | undefined): string | undefined {
  return Array.isArray(value) ? value[0] : value;
}

function settingsOf(projectId: number | null): string {
  return projectId === null ? "/admin" : paths.projectSettings(projectId);
}

function slugWords(title: string): string[] {
  const plain = title
    .normalize("NFKD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.slice(0, 10) ?? [];
}

/** Whom a picker offers: a project's people, those who could be added to something, or all users. */
export type PeopleSource =
  | { project: number | undefined /** Only these people, separated by commas. */; ids?: string }
  | { outside: "project" | "ticket" | "group"; id: number }
  | { audit: 1 };
