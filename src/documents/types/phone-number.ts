import { eachMatch, type TypeReader } from "./type.js";

const AMERICAN = String.raw`(?:\+?1[-. ]?)?(?:\(\d{3}\)|\d{3})[-. ]{0,3}\d{3}[-. ]{0,3}\d{4}`;
const FOREIGN = String.raw`\+[2-9](?:[-. ()]{0,2}\d){7,14}`;
const PHONE_NUMBER = new RegExp(String.raw`(?<![\d+])(?:(${FOREIGN})|${AMERICAN})(?!\d)`, "g");

export const phoneNumber: TypeReader = () =>
  eachMatch(PHONE_NUMBER, ([source, foreign]) => {
    // A zero in parentheses is dialled only from inside the country.
    const digits = source.replace("(0)", "").replace(/\D/g, "");
    return { type: "phoneNumber", source, value: foreign ? `+${digits}` : `+1${digits.slice(-10)}` };
  });
