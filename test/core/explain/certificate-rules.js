// Model-written rules in the form of the EU's Digital COVID Certificate business rules: presence guards on records,
// and dates that custom operators compute and compare. The certificates are made up.

const path = (text) => ({ var: text });
const [v, t, r] = ["v", "t", "r"].map((kind) => (key) => path(`payload.${kind}.0${key ? `.${key}` : ""}`));
const plus = (date, amount = 0, unit = "day") => ({ plusTime: [date, amount, unit] });
const clock = plus(path("external.validationClock"));
const born = { dccDateOfBirth: [path("payload.dob")] };
const given = (record, test) => ({ if: [record, test, true] });
const is = (value, literal) => ({ "===": [value, literal] });
const HOURS = { hour: 1, day: 24 };

function plusTime([text, amount, unit]) {
  const date = new Date(text);
  if (unit in HOURS) date.setUTCHours(date.getUTCHours() + amount * HOURS[unit]);
  else date.setUTCMonth(date.getUTCMonth() + amount * (unit === "year" ? 12 : 1));
  return date;
}

const inOrder = (holds) => (dates) =>
  dates.slice(1).every((date, i) => holds(new Date(dates[i]), new Date(date)));

export const operators = {
  plusTime,
  dccDateOfBirth: ([text]) => new Date(text),
  extractFromUVCI: ([text, index]) => text.replace(/^URN:UVCI:/, "").split(/[/#:]/)[index] ?? null,
  before: inOrder((a, b) => a < b),
  after: inOrder((a, b) => a > b),
  "not-after": inOrder((a, b) => a <= b),
  "not-before": inOrder((a, b) => a >= b),
};

const entryCount = {
  reduce: [
    ["r", "t", "v"].map((kind) => path(`payload.${kind}`)),
    { "+": [path("accumulator"), { if: [path("current.0"), 1, 0] }] },
    0,
  ],
};

export const rules = [
  is(entryCount, 1),
  given(v(), { "!": [path("payload.v.1")] }),
  { if: [{ "!": [t()] }, true, { "!": [path("payload.t.1")] }] },
  { "!": [r()] },
  { if: [t(), false, true] },
  { and: [v(), { "!": [t()] }] },
  { if: [path("payload.v"), { ">=": [v("dn"), v("sd")] }, true] },
  given(v(), { in: [v("mp"), ["EU/1/20/1528", "EU/1/20/1507", "EU/1/21/1529", "EU/1/20/1525"]] }),
  given(v(), { in: [v("mp"), path("external.valueSets.vaccines-covid-19-names")] }),
  is({ if: [v(), v("tg"), { if: [t(), t("tg"), r("tg")] }] }, "840539006"),
  { in: [path("tg"), ["840539006"]] },
  given(t(), is(t("tr"), "260415000")),
  given(v(), { "!": [{ in: [{ extractFromUVCI: [v("ci"), 2] }, ["4711", "0815"]] }] }),
  given(v(), { "not-before": [clock, plus(v("dt"), 14)] }),
  given(v(), { "not-after": [clock, plus(v("dt"), 270)] }),
  given(v(), { "not-after": [plus(v("dt"), 14), clock, plus(v("dt"), 12, "month")] }),
  given(v(), { "!": [{ after: [clock, plus(v("dt"), 365)] }] }),
  given(v(), { if: [{ ">": [v("dn"), v("sd")] }, true, { before: [clock, plus(v("dt"), 270)] }] }),
  given(v(), {
    if: [{ before: [clock, plus(born, 18, "year")] }, true, { before: [clock, plus(v("dt"), 180)] }],
  }),
  given(v(), { after: [clock, plus(v("dt"), { if: [is(v("mp"), "EU/1/20/1525"), 28, 14] })] }),
  given(v(), { before: [clock, { if: [is(v("dn"), 1), plus(v("dt"), 90), plus(v("dt"), 270)] }] }),
  given({ and: [t(), is(t("tt"), "LP6464-4")] }, { before: [clock, plus(t("sc"), 72, "hour")] }),
  given(is(t("tt"), "LP217198-3"), { before: [clock, plus(t("sc"), 24, "hour")] }),
  given(r(), {
    and: [{ "not-before": [clock, plus(r("fr"), 11)] }, { "not-after": [clock, plus(r("fr"), 180)] }],
  }),
  given(r(), { "not-after": [plus(r("df")), clock, plus(r("du"))] }),
  given(r(), is({ before: [clock, plus(r("fr"), 180)] }, true)),
];

const entry = { tg: "840539006", co: "NL", is: "Ministry of Health", ci: "URN:UVCI:01:NL:4711#Z" };
const dose = (dt, dn, mp) => ({ ...entry, dt, dn, sd: 2, mp });
const swab = (sc, tt, tr) => ({ ...entry, sc, tt, tr });
const entries = [
  { v: [dose("2021-12-28", 1, "EU/1/20/1525")] },
  { v: [dose("2020-12-27", 2, "Sputnik-V")] },
  { v: [dose("2021-03-01", 2, "EU/1/20/1528"), dose("2021-09-01", 3, "EU/1/20/1528")] },
  { v: [{ dt: "2021-01-05", dn: 1, sd: 2, ci: "01" }], t: [{ sc: "2021-12-31T10:00:00Z" }] },
  { t: [swab("2021-12-20T08:00:00Z", "LP6464-4", "260415000"), {}] },
  { t: [swab("2021-12-30T08:00:00Z", "LP217198-3", "260373001")] },
  { r: [{ ...entry, fr: "2021-12-29", df: "2022-01-09", du: "2022-06-27" }] },
  { r: [{ fr: "2021-01-10", df: "2021-01-21", du: "2021-07-09" }] },
  {},
];

export const certificates = entries.map((held) => ({
  payload: { dob: "1980-05-17", nam: { fn: "Example" }, ...held },
  external: {
    validationClock: "2022-01-01T00:00:00Z",
    valueSets: { "vaccines-covid-19-names": ["EU/1/20/1528", "EU/1/20/1507", "EU/1/20/1525"] },
  },
}));
