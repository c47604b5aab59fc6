// The lines that a mail client writes above what it quotes.

const WROTE =
  /\bwrote|@\S*\s+writes|schrieb|a écrit|escribió|escreveu|ha scritto|schreef|skrev|kirjoitti|napisał|napsal|írta|a scris|yazdı|написал|пишет|έγραψε|写道|寫道|書きました|작성|đã viết|menulis|כתב|كتب/i;
const OPENER = /^(On|Am|Le|El|Em|Il|Op|Den|Dne|W dniu|Vào|Pada|在)\s.*\d/;
const ADDRESS = /\S*@\S*/g;
const CLOCK = /\b\d{1,2}[:.h]\d\d\b/;
const YEAR = /(?<!\d)(19|20)\d\d(?!\d)/;
const LONGEST = 400;

/**
 * How many of the last `lines` are "On 3 May, Al wrote:", which a client may have wrapped. Pass
 * `certain` when what follows is known to be our own mail.
 */
export function attributionLength(lines: string[], certain: boolean): number {
  const last = lines.slice(-3).map((line) => line.trim());
  const ending = (count: number): string => last.slice(-count).join(" ");
  if (!/[:：]$/.test(ending(1)) || ending(1).length > LONGEST) return 0;

  for (let count = 1; count <= last.length; count++) {
    const first = last.at(-count)!;
    const ownSentence = count > 1 && (first === "" || /[!?]$|\p{Ll}{4}\.$/u.test(first));
    if (ownSentence || first.length > LONGEST) break;
    const wrapped = last.at(-count - 1) ?? "";
    if (
      !OPENER.test(first) &&
      OPENER.test(wrapped) &&
      YEAR.test(wrapped) &&
      !/[.!?]$/.test(wrapped)
    )
      continue;
    if (startsOne(first, count) && namesWriter(ending(count), certain)) return count;
  }
  const line = ending(1);
  return WROTE.test(line) && (certain || /[@\d]/.test(line) || line.split(" ").length <= 3) ? 1 : 0;
}

function startsOne(line: string, count: number): boolean {
  const words = line.replace(ADDRESS, "");
  return OPENER.test(words) || (YEAR.test(words) && (count === 1 || CLOCK.test(words)));
}

// In a language that is not listed, a time and an address are evidence enough.
function namesWriter(text: string, certain: boolean): boolean {
  const [address, time] = [text.includes("@"), CLOCK.test(text)];
  return WROTE.test(text) || (certain ? address || time : address && time);
}
