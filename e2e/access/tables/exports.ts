import type { Table } from "../rules";

export const table: Table = {
  routes: {
    "GET /projects/[projectId]/export": [
      "viewers",
      ({ project }) => ({ path: `/projects/${project.id}/export` }),
    ],
    "GET /search/export": [
      "viewers",
      ({ project }) => ({ path: `/search/export?project=${project.id}` }),
    ],
  },
};
