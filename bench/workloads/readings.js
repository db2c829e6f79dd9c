import { CITIES } from "./support/vocabulary.js";

const isAlarming = { or: [{ ">": [{ var: "celsius" }, 44] }, { "===": [{ var: "status" }, "fault"] }] };

/** The ids of the alarming readings in a 1 MB array. Every element is visited. */
export const readings = {
  name: "readings",
  rule: { map: [{ filter: [{ var: "" }, isAlarming] }, { var: "id" }] },
  documentCount: 8,
  createDocument: (random) =>
    random.list(8500, 9500, (index) => ({
      id: 100_000 + index,
      site: random.pick(CITIES),
      takenAt: random.timestamp(),
      celsius: random.decimal(-10, 45, 1),
      humidity: random.integer(10, 99),
      status: random.chance(0.01) ? "fault" : "ok",
    })),
};
