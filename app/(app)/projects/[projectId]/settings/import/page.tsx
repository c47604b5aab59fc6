import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { DownloadLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { type ImportView, latestImports } from "@/lib/channels/import/uploads/queries";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import { type ProjectRoute, loadProject } from "../../load-project";
import { SettingsPage, settingsTitle } from "../settings-page";
import { Uploader } from "./uploader";

export const generateMetadata = settingsTitle("Import");

const SOURCES = {
  Jira: "In the list of issues, Export, then CSV (all fields).",
  GitHub: (
    <code className="text-xs wrap-anywhere">
      gh issue list --state all --limit 100000 --json
      number,title,body,state,labels,author,assignees,createdAt,updatedAt,comments &gt; issues.json
    </code>
  ),
  GitLab: "In the list of issues, under Actions, Export as CSV.",
  Redmine: "Below the list of issues, CSV, with all columns, the description and UTF-8.",
  Spreadsheet: "Save it as CSV or TSV. It needs a column of titles.",
};

const STATUSES = { reading: "Reading", ready: "Not started", running: "Running", failed: "Failed" };

export default async function ImportPage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const imports = await load((user) => latestImports(user, project.id));

  return (
    <SettingsPage project={project} tab="Import">
      <Section
        title="Import tickets"
        description="You see a preview first. Nobody gets mail, and importing a file twice makes no duplicates."
      >
        <Uploader projectId={project.id} />
        <dl className="mt-5 grid gap-x-4 gap-y-1.5 sm:grid-cols-[6rem_minmax(0,1fr)]">
          {Object.entries(SOURCES).map(([name, how]) => (
            <div key={name} className="sm:contents">
              <dt className="font-medium">{name}</dt>
              <dd className="text-muted">{how}</dd>
            </div>
          ))}
        </dl>
      </Section>
      {imports.length > 0 && (
        <Section title="Recent imports">
          <Rows aria-label="Imports">
            {imports.map((one) => (
              <ImportRow key={one.id} {...one} />
            ))}
          </Rows>
        </Section>
      )}
      <Section
        title="Export"
        description="Both can be imported again. JSON has the comments and the history too."
      >
        <div className="flex flex-wrap gap-2">
          <DownloadLink href={paths.exportProject(project.id)}>
            <Download /> Export as JSON
          </DownloadLink>
          <DownloadLink href={paths.exportSearch(project.id)}>
            <Download /> Export as CSV
          </DownloadLink>
        </div>
      </Section>
    </SettingsPage>
  );
}

function ImportRow({
  id,
  projectId,
  fileName,
  status,
  summary,
  by,
  createdAt,
}: ImportView): ReactNode {
  return (
    <Row>
      <Link href={paths.imports(projectId, id)} className={`${ROW_LINK} min-w-0 truncate`}>
        {fileName}
      </Link>
      {status === "done" ? (
        <Badge>{counted(summary!.tickets, "ticket")}</Badge>
      ) : (
        <Badge tone={status === "failed" ? "warning" : "accent"}>{STATUSES[status]}</Badge>
      )}
      <span className="ml-auto text-xs text-muted">
        {by}, <Time at={createdAt} />
      </span>
    </Row>
  );
}
