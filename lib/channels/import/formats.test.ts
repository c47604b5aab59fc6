import { expect, test } from "vitest";
import { aProject } from "@/test/factories";
import { draftsIn, importInto, ticketsIn } from "@/test/imports";

async function imported(file: string | object, choices = {}) {
  const project = await aProject();
  const preview = await importInto(project, file, choices);
  return { ...preview, created: await ticketsIn(project) };
}

const unmatched = (name: string) => ({ id: null, name });

test("Jira: repeated columns, comments by account id, and the status category", async () => {
  const { format, created, leftOut } = await imported(
    [
      "Summary,Issue key,Issue id,Status,Priority,Assignee,Assignee Id,Reporter,Reporter Id,Creator,Created,Updated,Labels,Labels,Security Level,Comment,Comment,Status Category",
      "Newer,WEB-12,10012,Shipped,Highest,Ben Ito,b2,Ada Roy,a1,Bot,02/Feb/25 1:00 PM,05/Feb/25 9:00 AM,ui,bug,Staff,03/Feb/25 9:00 AM;b2;[~accountid:a1] done; see #7,04/Feb/25 9:00 AM;c3;Thanks,Done",
      "Older,WEB-7,10007,In Review,Medium,,,Ada Roy,a1,Bot,01/Jan/25 9:00 AM,01/Jan/25 9:00 AM,,,,,,In Progress",
    ].join("\r\n"),
  );
  expect(format).toBe("jira-csv");
  expect(leftOut).toEqual(["4 columns: Issue id, Assignee Id, Reporter Id, Creator."]);
  expect(created).toMatchObject([
    { oldKey: "WEB-7", state: "New", tags: ["In Review"], priority: "normal", confidential: false },
    {
      oldKey: "WEB-12",
      state: "Closed",
      tags: ["bug", "Shipped", "ui"],
      priority: "urgent",
      confidential: true,
      author: unmatched("Ada Roy"),
      assignee: unmatched("Ben Ito"),
      createdAt: new Date("2025-02-02T13:00Z"),
      updatedAt: new Date("2025-02-05T09:00Z"),
      comments: [
        {
          author: unmatched("Ben Ito"),
          text: `Ada Roy done; see #${created[0].id}`,
          createdAt: new Date("2025-02-03T09:00Z"),
        },
        { author: unmatched("c3"), text: "Thanks" },
      ],
    },
  ]);
});

test.each([
  [
    "jira-csv",
    "Résumé;Clé de ticket;État;Priorité;Rapporteur;Création;Étiquettes",
    "Terminé;Haute;Zoé;03/avr./25",
  ],
  [
    "jira-csv",
    "Zusammenfassung;Vorgangsschlüssel;Status;Priorität;Autor;Erstellt;Stichwörter",
    "Fertig;Hoch;Zoé;03.04.2025",
  ],
  [
    "jira-csv",
    "Resumen;Clave de incidencia;Estado;Prioridad;Informador;Creada;Etiquetas",
    "Finalizada;Alta;Zoé;03/abr/25",
  ],
  [
    "jira-csv",
    "Resumo;Chave da item;Status;Prioridade;Relator;Criado;Categorias",
    "Concluído;Alta;Zoé;03/abr/25",
  ],
  ["redmine-csv", "Sujet;#;Statut;Priorité;Auteur;Créé;Tags", "Fermé;Haut;Zoé;03/04/2025"],
  ["redmine-csv", "Thema;#;Status;Priorität;Autor;Angelegt;Tags", "Erledigt;Hoch;Zoé;03.04.2025"],
  ["redmine-csv", "Asunto;#;Estado;Prioridad;Autor;Creado;Tags", "Cerrada;Alta;Zoé;03/04/2025"],
  [
    "redmine-csv",
    "Título;#;Situação;Prioridade;Autor;Criado em;Tags",
    "Fechada;Alta;Zoé;03/04/2025",
  ],
])("%s with the header %s", async (format, header, values) => {
  expect(await imported(`${header}\nOne;7;${values};ui`)).toMatchObject({
    format,
    leftOut: [],
    created: [
      {
        title: "One",
        oldKey: "#7",
        state: "Closed",
        priority: "high",
        author: unmatched("Zoé"),
        createdAt: new Date("2025-04-03"),
      },
    ],
  });
});

test("Redmine: a private ticket, its last note, and a closing date on a reopened ticket", async () => {
  const { created } = await imported(
    "#,Status,Subject,Author,Closed,Private,Last notes\n" +
      '1,Feedback,007,"O\'Brien, Jr.",12/18/2025 08:45 PM,Yes,Not yet',
  );
  expect(created).toMatchObject([
    {
      title: "007",
      state: "New",
      confidential: true,
      author: unmatched("O'Brien, Jr."),
      comments: [{ text: "Not yet", author: null }],
    },
  ]);
});

test("GitLab: labels in one cell, several assignees, and its guard against formulas", async () => {
  const { format, created, leftOut } = await imported(
    "Title,Issue ID,State,Author,Author Username,Assignee,Assignee Username,Confidential,Created At (UTC),Labels\n" +
      `'=1+1,34,Closed,Ada Roy,ada,"Ben Ito, Cy Ng","ben, cy",No,2020-01-17 10:36:26,"ui,needs design"`,
  );
  expect(format).toBe("gitlab-csv");
  expect(leftOut).toEqual(["All but the first assignee of 1 ticket."]);
  expect(created).toMatchObject([
    {
      title: "=1+1",
      oldKey: "#34",
      state: "Closed",
      assignee: unmatched("Ben Ito"),
      tags: ["needs design", "ui"],
    },
  ]);
});

const ISSUE = {
  id: 900,
  number: 5,
  title: "One",
  body: null,
  state: "open",
  user: { login: "ada" },
  assignee: { login: "ben" },
  assignees: [{ login: "ben" }],
  labels: [{ name: "bug", color: "D73A4A" }],
  comments: 2,
  created_at: "2019-09-04T22:19:22Z",
};

test("GitHub's REST API: pull requests are skipped, and comments are only counted", async () => {
  expect(await imported([ISSUE, { ...ISSUE, number: 6, pull_request: { url: "" } }])).toMatchObject(
    {
      format: "github-rest",
      leftOut: [
        "The comments of 1 ticket: the file only counts them.",
        "1 pull request.",
        "2 columns: id, pull_request.",
      ],
      created: [
        {
          oldKey: "#5",
          description: "",
          state: "Open",
          author: unmatched("ada"),
          assignee: unmatched("ben"),
          tags: ["bug"],
        },
      ],
    },
  );
});

test("GitHub's paginated results, however the pages were joined", async () => {
  const [one, two] = [ISSUE, { ...ISSUE, number: 6 }].map((issue) => JSON.stringify(issue));
  for (const file of [
    `[${one}][${two}]`,
    `[[${one}],[${two}]]`,
    `${one}\n${two}\n`,
    `{"items":[${one},${two}]}`,
  ]) {
    expect((await draftsIn(file)).map(({ key }) => key)).toEqual(["#5", "#6"]);
  }
});

test("the output of gh issue list, with any choice of fields", async () => {
  const comments = [
    { author: { login: "ada" }, body: "Fixed.", createdAt: "2024-05-02T10:00:00Z" },
  ];
  const author = { login: "ada", name: "Ada Roy" };
  expect(
    await imported([
      {
        number: 1,
        title: "One",
        state: "CLOSED",
        author,
        comments,
        createdAt: "2024-05-01T10:00:00Z",
      },
      { title: "Bare" },
    ]),
  ).toMatchObject({
    format: "github-cli",
    created: [
      {
        state: "Closed",
        updatedAt: new Date("2024-05-02T10:00Z"),
        comments: [{ author: unmatched("Ada Roy"), text: "Fixed." }],
      },
      { title: "Bare", oldKey: null, state: "New" },
    ],
  });
});

test("a spreadsheet with unknown columns, once the user maps them", async () => {
  const columns = { what: "title", Kind: "tags", Name: "author" };
  expect(await imported("What;Kind;Name;Done\nOne;a, b;Ada;x", { columns })).toMatchObject({
    format: "csv",
    created: [{ title: "One", tags: ["a", "b"], author: unmatched("Ada"), state: "Closed" }],
  });
});

test("a title or a tag that is too long is shortened, and the preview says so", async () => {
  const title = "t".repeat(256);
  const { created, leftOut } = await imported([{ title, body: "Text", labels: ["l".repeat(51)] }]);
  expect(created).toMatchObject([
    { title: `${"t".repeat(254)}…`, description: `${title}\n\nText`, tags: [`${"l".repeat(49)}…`] },
  ]);
  expect(leftOut).toHaveLength(2);
});
