import type { Route } from "./route";
import { classicProjectRoutes } from "./v1/projects";
import { classicTicketRoutes } from "./v1/tickets";
import { commentRoutes } from "./v2/comments";
import { contactRoutes } from "./v2/contacts";
import { descriptionRoute } from "./v2/description";
import { deskRoutes } from "./v2/desks";
import { erasureRoutes } from "./v2/erasures";
import { fieldRoutes } from "./v2/fields";
import { fileRoutes } from "./v2/files";
import { grantRoutes } from "./v2/grants";
import { groupRoutes } from "./v2/groups";
import { heldMailRoutes } from "./v2/held-mail";
import { journalRoutes } from "./v2/journal";
import { mentionRoutes } from "./v2/mentions";
import { milestoneHistoryRoutes } from "./v2/milestone-history";
import { milestoneRoutes } from "./v2/milestones";
import { postRoutes } from "./v2/posts";
import { projectRoutes } from "./v2/projects";
import { reactionRoutes } from "./v2/reactions";
import { relationRoutes } from "./v2/relations";
import { savedReplyRoutes } from "./v2/saved-replies";
import { stateRoutes } from "./v2/states";
import { targetRoutes } from "./v2/targets";
import { taskRoutes } from "./v2/tasks";
import { ticketRoutes } from "./v2/tickets";
import { timeRoutes } from "./v2/time";
import { topicRoutes } from "./v2/topics";
import { typeRoutes } from "./v2/types";
import { userRoutes } from "./v2/users";
import { watchRoutes } from "./v2/watching";
import { webhookRoutes } from "./v2/webhooks";
import { workflowRoutes } from "./v2/workflows";

/** Every route, grouped by its heading in the API reference. */
export const SECTIONS: Record<string, Route[]> = {
  Projects: projectRoutes,
  Tickets: ticketRoutes,
  Relations: relationRoutes,
  Comments: commentRoutes,
  Contacts: contactRoutes,
  "Saved replies": savedReplyRoutes,
  Milestones: [...milestoneRoutes, ...milestoneHistoryRoutes],
  Discussions: [...topicRoutes, ...postRoutes],
  Tasks: taskRoutes,
  Time: timeRoutes,
  "Help desk": [...deskRoutes, ...heldMailRoutes, ...targetRoutes, ...erasureRoutes],
  Files: fileRoutes,
  Reactions: reactionRoutes,
  Mentions: mentionRoutes,
  Watching: watchRoutes,
  Journal: journalRoutes,
  States: [...stateRoutes, ...workflowRoutes],
  Types: typeRoutes,
  Fields: fieldRoutes,
  Users: userRoutes,
  Groups: groupRoutes,
  Grants: grantRoutes,
  Webhooks: webhookRoutes,
  Description: [descriptionRoute(() => SECTIONS)],
  "Version 1": [...classicProjectRoutes, ...classicTicketRoutes],
};

export const ROUTES: Route[] = Object.values(SECTIONS).flat();
