// HTML in which all that is put into a template is text, unless it is markup already.

export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | readonly Content[];

/** Controls would be invisible, or reorder the text around them. */
const CONTROLS = /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  if (typeof content === "number") return String(Math.round(content * 1000) / 1000);
  return (content || "")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  // The source's indentation would be repeated for each line of each page.
  const tidy = parts.map((part) => part.replace(/\n\s*/g, "\n"));
  return new Markup(tidy.reduce((source, part, i) => source + sourceOf(contents[i - 1]) + part));
}
