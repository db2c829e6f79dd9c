// Makes a bank statement as a PDF. Run it to write one: node examples/documents/statement.js statement.pdf

import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PDFDocument, StandardFonts } from "pdf-lib";

const OPENING_CENTS = 250_000;
const ENTRIES = [
  ["Card payment, groceries", -8_415],
  ["Salary", 310_000],
  ["Rent", -145_000],
  ["Transfer to savings", -50_000],
];

const dollars = (cents) => (cents / 100).toLocaleString("en-US", { style: "currency", currency: "USD" });

export async function createStatement({ pages = 2, rowsPerPage = 4 } = {}) {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  let balance = OPENING_CENTS;
  for (let number = 1; number <= pages; number++) {
    const page = pdf.addPage([612, 792]);
    let y = 740;
    const row = (...cells) => {
      cells.forEach((text, column) => page.drawText(text, { x: [72, 180, 450][column], y, font, size: 10 }));
      y -= 18;
    };
    row("Checking account statement", "", `Page ${number} of ${pages}`);
    if (number === 1) {
      row("Account: 0012-3456");
      row("Opening balance", "", dollars(balance));
    }
    row("Date", "Description", "Amount");
    for (let i = 0; i < rowsPerPage; i++) {
      const [description, cents] = ENTRIES[i % ENTRIES.length];
      row(`${((number - 1) % 12) + 1}/${(i % 28) + 1}/2026`, description, dollars(cents));
      balance += cents;
    }
    if (number === pages) row("Closing balance", "", dollars(balance));
  }
  return pdf.save();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(process.argv[2] ?? "statement.pdf", await createStatement());
}
