import fc from "fast-check";
import { expect, test } from "vitest";
import { dataAfter, run, task } from "./support.js";

const parse = (more) => task("in", "parse_xml", { source: "payload", target: "doc", ...more });
const publish = (more) =>
  task("out", "publish_xml", { source: "doc", target: "xml", lossless: true, ...more });

async function rewritten(payload, mappings = [], more) {
  const tasks = [parse({ lossless: true, arrays: ["Tx"] }), task("m", "map", { mappings }), publish(more)];
  return (await dataAfter(tasks, { payload })).xml;
}

const PAYMENT = `<?xml version="1.0" encoding="UTF-8"?>
<!-- a batch -->
<p:Document xmlns:p="urn:pacs" xmlns:xsi="urn:xsi" xsi:schemaLocation="urn:pacs pacs.xsd">
  <p:MsgId>M-1</p:MsgId>
  <p:Tx>
    <p:Amt Ccy="EUR">10.50</p:Amt>
    <p:Nm> Müller &amp; Söhne </p:Nm>
  </p:Tx>
  <Sig xmlns="urn:dsig"><Value/></Sig>
</p:Document>
`;

test("`arrays` makes an array of a lone element, with or without its prefix", async () => {
  const { doc } = await dataAfter([parse({ arrays: ["Tx", "p:Nm", "Absent"] })], { payload: PAYMENT });
  expect(doc.Tx).toEqual([{ Amt: { "@Ccy": "EUR", $text: "10.50" }, Nm: [{ $text: "Müller & Söhne" }] }]);
  expect(doc).not.toHaveProperty("Absent");
});

test.each([false, true])("`arrays` takes the end of a path too, with lossless %s", async (lossless) => {
  const payload = "<r><a><Id/><v.1><b/></v.1></a><c><Id/><b/><x><Id/></x></c></r>";
  const arrays = ["p:a.p:Id", "v.1.b", "/r/c", "c.Absent"];
  const { doc } = await dataAfter([parse({ arrays, lossless })], { payload });
  expect(doc).toMatchObject({ a: { Id: [{}], "v.1": { b: [{}] } }, c: [{}] });
  expect([doc.a["v.1"], doc.c[0].Id, doc.c[0].b, doc.c[0].x.Id].filter(Array.isArray)).toEqual([]);
});

test.each(["", "Tx, Nm", "*.Tx", "Tx[]"])("`arrays` with %j, which no element has, is a fault", (entry) => {
  expect(() => run([parse({ arrays: [entry] })], { strict: true })).toThrow("names or paths of elements");
});

test.each([
  PAYMENT,
  "<a><b/><c/><b></b></a>",
  "<a>one <b>two</b> 🚲<!-- c --> four<?pi x?></a>",
  '<a xmlns:p="1" xmlns:q="2" p:k="&#10;&#9;&quot;" q:k=""><p:b/><q:b/><b> </b></a>',
  '<!DOCTYPE a [<!ENTITY e "<x>">]><a><__proto__>&#13;&lt;</__proto__><größe/></a><!-- end -->',
])("%j comes back as it was", async (xml) => expect(await rewritten(xml)).toBe(xml));

test("any document comes back as it was, also by way of JSON with sorted keys", async () => {
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom("a", "b", "p:a", "p:z"),
        fc.constantFrom("", ' k="1"', ' k="&amp;" p:k=" "'),
        fc.array(tie("piece"), { maxLength: 4 }),
      )
      .map(([name, attributes, pieces]) => `<${name}${attributes}>${pieces.join("")}</${name}>`),
    piece: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "\n ", "&lt;🚲", "<!--c-->", "<b/>"),
      tie("element"),
    ),
  }));
  const tasks = [
    parse({ lossless: true }),
    task("store", "publish_json", { source: "doc", target: "json" }),
    task("load", "parse_json", { source: "data.json", target: "doc" }),
    publish(),
  ];
  const property = fc.asyncProperty(element, async (inner) => {
    const payload = `<r xmlns:p="u">${inner}</r>`;
    expect((await dataAfter(tasks, { payload })).xml).toBe(payload);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test.each([
  [{ path: "data.doc.Tx.0.Amt.$text", logic: 11 }, ">10.50<", ">11<"],
  [{ path: "data.doc.Tx.0.Amt.@Ccy", logic: '<"' }, '"EUR"', '"&lt;&quot;"'],
  [{ path: "data.doc.MsgId", logic: "a&b" }, ">M-1<", ">a&amp;b<"],
  [{ path: "data.doc.MsgId", unset: true }, "\n  <p:MsgId>M-1</p:MsgId>", ""],
  [{ path: "data.doc.Tx.0.Ref.$text", logic: "r" }, "</p:Nm>", "</p:Nm>\n    <p:Ref>r</p:Ref>"],
  [
    { path: "data.doc.Tx", logic: { Id: 2 }, mode: "append" },
    "</p:Tx>",
    "</p:Tx>\n  <p:Tx><p:Id>2</p:Id></p:Tx>",
  ],
])("the mapping %j changes only its place", async (each, before, after) =>
  expect(await rewritten(PAYMENT, [each])).toBe(PAYMENT.replace(before, after)),
);

test("a part that is published alone keeps its name and its namespaces", async () => {
  expect(await rewritten(PAYMENT, [], { source: "doc.Tx.0.Amt" })).toBe(
    '<p:Amt xmlns:p="urn:pacs" xmlns:xsi="urn:xsi" Ccy="EUR">10.50</p:Amt>',
  );
});

test("a root can be renamed, and a declaration does not claim another encoding", async () => {
  expect(await rewritten("<?xml version='1.0' encoding='latin1'?><a>é</a>", [], { root_element: "b" })).toBe(
    "<?xml version='1.0' encoding='UTF-8'?><b>é</b>",
  );
});

test.each([
  ["a b", 1, "not an XML name"],
  ["@a><b", 1, "not an XML name"],
  ["$prefix", "x><y", "not an XML name"],
  ["q:b", 1, "unbound namespace prefix"],
  ["$layout", ["<!-- --><b/><!-- -->"], "$layout of a must list"],
  ["$before", "<b/><!--", "would not be well formed"],
  ["$after", "<b/>", "would not be well formed"],
  ["$text", [1], "must be text"],
  ["b", [[1]], "must be an element"],
])("%s cannot be %j", (key, logic, words) =>
  expect(rewritten("<a/>", [{ path: `data.doc.${key}`, logic }])).rejects.toThrow(words),
);

test("the log is told when only the parse was lossless", async () => {
  const said = [];
  const log = ({ message }) => said.push(message);
  await dataAfter([parse({ lossless: true }), publish({ lossless: false })], { payload: "<a/>", log });
  expect(said).toEqual([expect.stringContaining("publish_xml needs too")]);
});
