import { expect, it } from "vitest";
import { element } from "./xml";

it("keeps a stored object's keys as text where they are no XML names", () => {
  expect(element("new", { due_on: null, 'a><b c="&': "x", "2 seats": 2 })).toBe(
    '<new><due-on nil="true"/><entry key="a&gt;&lt;b c=&quot;&amp;">x</entry>' +
      '<entry key="2 seats" type="integer">2</entry></new>',
  );
});
