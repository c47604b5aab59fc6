import { paths } from "@/lib/web/paths";

export const webhooksPath = (projectId: number): string =>
  `${paths.projectSettings(projectId)}/webhooks`;

export const webhookPath = ({ id, projectId }: { id: number; projectId: number }): string =>
  `${webhooksPath(projectId)}/${id}`;
