import type { IncomingFile } from "@/lib/tracker/files/spool";
import { workingDay } from "../clock";

const ROWS = [
  ["The Salt Orchard, Ines Varga", "0%", "14.00"],
  ["Night Ferry, Tomas Brekke", "0%", "  9.50"],
  ["Canvas book bag", "20%", "12.00"],
  ["Postage", "0%", "  3.90"],
] as const;

/** The invented shop's invoice, with the postage that it forgot to tax. */
export function invoice(now: Date): IncomingFile {
  const drawing = [
    "0.09 0.2 0.29 rg 0 762 595 80 re f 1 g",
    drawText(56, 794, "Harbour Books", 22, "Bold"),
    "0 g",
    drawText(56, 706, "Invoice 10482", 18, "Bold"),
    drawText(56, 684, `Issued ${workingDay(-9, now)} to A. Reader, 4 Quay Street`),
    row(630, ["Item", "VAT", "Amount"], "Bold"),
    "0.8 G 56 620 m 539 620 l S 56 512 m 539 512 l S",
    ...ROWS.map((cells, index) => row(598 - index * 24, cells)),
    row(490, ["Total, of which VAT 2.00", "", "39.40"], "Bold"),
  ].join("\n");
  return { name: "invoice-10482.pdf", bytes: [onePagePdf(drawing)] };
}

function row(y: number, [item, vat, amount]: readonly string[], font?: string): string {
  const cell = (x: number, text = ""): string => drawText(x, y, text, 11, font);
  return `${cell(56, item)} ${cell(400, vat)} ${cell(490, amount)}`;
}

function drawText(x: number, y: number, text: string, size = 11, font = "Plain"): string {
  return `BT /${font} ${size} Tf ${x} ${y} Td (${text}) Tj ET`;
}

function onePagePdf(drawing: string): Buffer {
  const font = (name: string): string => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} >>`;
  const fonts = `/Font << /Plain ${font("Helvetica")} /Bold ${font("Helvetica-Bold")} >>`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << ${fonts} >> /Contents 4 0 R >>`,
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
  ];
  let body = "%PDF-1.4\n";
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [number, object] of objects.entries()) {
    index += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${number + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}`;
  return Buffer.from(`${body}${index}${trailer}\n%%EOF\n`);
}
