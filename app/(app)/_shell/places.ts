// What both the links and the palette lead to.

/** Each by its path below the project's own. */
export const PROJECT_VIEWS = {
  Tickets: "",
  Board: "/board",
  Discussions: "/topics",
  Overview: "/overview",
  Activity: "/activity",
};

export const ADMIN_PLACES = {
  Users: "/admin/users",
  Groups: "/admin/groups",
  States: "/admin/states",
  Mail: "/admin/mail",
  Audit: "/admin/audit",
  Status: "/admin/status",
};
