import { escapeRegex, type Setting } from "../config/setting.js";
import { roundTo } from "../logic/scalar-operators.js";
import { eachMatch, type TypeReader } from "./type.js";

/** A hyphen straight after a letter or a digit joins, as in a range or a date, and is no sign. */
export const MINUS = String.raw`(?<![\p{L}\d])[-−]`;

/** How numbers are written. Its patterns need the `u` flag. */
export class Notation {
  private readonly thousands: string;
  private readonly decimal: string;
  private readonly places: number | undefined;

  constructor(setting: Setting) {
    this.thousands = setting
      .get("thousandsSeparator")
      .text(setting.get("decimalSeparator").value === "," ? "." : ",");
    this.decimal = setting.get("decimalSeparator").text(this.thousands === "." ? "," : ".");
    if (this.decimal === "" || this.decimal === this.thousands)
      throw setting.error("the decimal and the thousands separator must differ");
    this.places = setting
      .get("roundTo")
      .optional((places) => (/^\d+$/.test(String(places.value)) ? Number(places.value) : places.integer()));
  }

  get grouped(): string {
    return String.raw`\d{1,3}(?:${escapeRegex(this.thousands)}\d{3})+(?!\d)`;
  }

  get point(): string {
    return escapeRegex(this.decimal);
  }

  get unsigned(): string {
    return String.raw`(?:(?:${this.grouped}|\d+)(?:${this.point}\d+)?|(?<![\p{L}\d]|${this.point})${this.point}\d+)`;
  }

  get signed(): string {
    return `(?:${MINUS})?${this.unsigned}`;
  }

  valueOf(text: string, exponent = 0): number {
    const digits = text
      .split(this.decimal)
      .map((part) => part.replace(/\D/g, ""))
      .join(".");
    const number = Number(`${/^[-−]/.test(text) ? "-" : ""}${digits}e${exponent}`) + 0;
    return this.places === undefined ? number : roundTo(number, this.places);
  }
}

export const number: TypeReader = (setting) => {
  const notation = new Notation(setting);
  return eachMatch(new RegExp(notation.signed, "gu"), ([source]) => ({
    source,
    value: notation.valueOf(source),
    type: "number",
  }));
};

export const percentage: TypeReader = (setting) => {
  const notation = new Notation(setting);
  const expression = new RegExp(String.raw`(?<!\d)(${notation.signed})\s?%`, "gu");
  return eachMatch(expression, ([source, amount]) => ({
    source,
    value: notation.valueOf(amount),
    type: "percentage",
  }));
};
