import type { IncomingFile } from "@/lib/tracker/files/spool";

const BOOKS = [
  { title: "The Salt Orchard", author: "Ines Varga", price: "14.00", cover: "#2f6f62" },
  { title: "Night Ferry", author: "Tomas Brekke", price: "9.50", cover: "#b4532a" },
];

/**
 * A screenshot of the invented shop's failing checkout. It is drawn here so that no image is
 * shipped.
 */
export async function checkoutScreenshot(): Promise<IncomingFile> {
  const { default: sharp } = await import("sharp");
  const basket = BOOKS.map(({ title, author, price, cover }, index) => {
    const top = 290 + index * 104;
    return `${box(60, top, 54, 80, cover)}${drawText(134, top + 34, title, 19, BOLD)}
      ${drawText(134, top + 60, author, 15, GREY)}${drawText(600, top + 44, price, 18, RIGHT)}`;
  });
  const sums = [
    ["Books", "23.50"],
    ["Gift card WINTER-25", "−23.50"],
    ["To pay", "0.00"],
  ].map(
    ([label, amount], index) =>
      drawText(684, 326 + index * 38, label!, 17) +
      drawText(996, 326 + index * 38, amount!, 17, RIGHT),
  );
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="1080" height="580" font-family="Helvetica, Arial, sans-serif">
    ${box(0, 0, 1080, 580, "#fbfaf7", 0)}${box(0, 0, 1080, 68, "#17344a", 0)}
    ${drawText(60, 43, "Harbour Books", 24, `${BOLD} fill="#fff"`)}
    ${drawText(1020, 41, "Catalogue · Account · Basket (2)", 16, `${RIGHT} fill="#cfdde8"`)}
    ${drawText(60, 136, "Checkout", 32, BOLD)}${box(60, 170, 960, 80, "#fde7e5")}
    ${drawText(84, 204, "Something went wrong", 19, `${BOLD} fill="#a3231a"`)}
    ${drawText(84, 230, "Your order was not placed. Please try again later.", 16, 'fill="#a3231a"')}
    ${basket.join("")}${box(660, 286, 360, 220, "#f0ede5")}${sums.join("")}
    ${box(684, 436, 312, 46, "#17344a")}${drawText(840, 465, "Pay", 18, `${BOLD} fill="#fff" text-anchor="middle"`)}
  </svg>`;
  return {
    name: "checkout-error.png",
    bytes: [await sharp(Buffer.from(drawing)).png().toBuffer()],
  };
}

const [BOLD, GREY, RIGHT] = ['font-weight="bold"', 'fill="#6b6b6b"', 'text-anchor="end"'];

function box(
  x: number,
  y: number,
  width: number,
  height: number,
  fill: string,
  radius = 6,
): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}"/>`;
}

function drawText(x: number, y: number, text: string, size: number, style = ""): string {
  return `<text x="${x}" y="${y}" font-size="${size}" ${style}>${text}</text>`;
}
