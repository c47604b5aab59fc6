import { expect, it } from "vitest";
import { plainForOutsiders, renderForOutsiders } from "./outsiders";

const appUrl = "https://app.example";
const fileUrl = (id: number) => (id === 1 ? "/requests/x/files/1" : undefined);
const link = (href: string, label: string) =>
  `<a href="${href}" rel="nofollow noopener noreferrer">${label}</a>`;

it.each([
  ["See #12", "See #12", "See #12"],
  ["@[Ada](7)", '<span class="mention">@Ada</span>', "@Ada"],
  ["[plan](/projects/3/tickets/4-secret)", "plan", "plan"],
  ['[*plan*](https://app.example/tickets/4-secret "Secret")', "<em>plan</em>", "*plan*"],
  [
    "See https://app.example/projects/3/tickets/4-secret-plan#comment-5.",
    "See https://app.example/projects/3/tickets/4#comment-5.",
    "See https://app.example/projects/3/tickets/4#comment-5.",
  ],
  ["[plan](//app.example/tickets/4)", "plan", "plan"],
  ["[plan][1]\n\n[1]: /tickets/4-secret", "plan", "[plan][1]\n\n"],
  ["[a](/files/1) [b](/files/12)", '<a href="/requests/x/files/1">a</a> b', "a b"],
  [
    "![a](/files/1) ![<b>](/files/2)",
    '<img src="/requests/x/files/1" alt="a"> [&lt;b&gt;]',
    "[a] [<b>]",
  ],
  ["[![a](/files/2)](/files/2)", "[a]", "[a]"],
  ["[form](/help/sales)", link("https://app.example/help/sales", "form"), "[form](/help/sales)"],
  [
    "[docs](https://x.example/a)",
    link("https://x.example/a", "docs"),
    "[docs](https://x.example/a)",
  ],
  [
    "![a](https://x.example/a.png)",
    link("https://x.example/a.png", "a"),
    "![a](https://x.example/a.png)",
  ],
  ["`[a](/files/2)`", "<code>[a](/files/2)</code>", "`[a](/files/2)`"],
])("shows %j without a way into the app", (text, html, plain) => {
  expect(renderForOutsiders(text, { appUrl, fileUrl })).toBe(`<p>${html}</p>\n`);
  expect(plainForOutsiders(text, appUrl)).toBe(plain);
});
