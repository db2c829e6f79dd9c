// Seeded random targeting rules and contexts, of the kind that flag files hold, and some that are malformed.
import { createRandom } from "../../bench/workloads/support/random.js";

const words = (text) => text.split(" ");

const VERSIONS = [
  ...words("1.2.3 v1.2.3 V1.2.3 1.2.4 1.10.0 2.0.0 0.0.1 0.1.0 0.1.5 1.2 1 v2 1.2.3+build 1.2.3-rc.1"),
  ...words("1.2.3-rc.10 1.2.3-rc 1.2.3-1 1.2.3-rc.01 1.2-rc 01.2.3 1.2.3.4 1.x latest =1.2.3"),
  ...["", " 1.2.3", "1.2.3 ", 1, 1.2, 2],
];
const EMAILS = ["ada@example.test", "bob@other.test", "@example.test", "ADA@EXAMPLE.TEST", "ada", ""];
const ODD_VALUES = [null, true, false, 0, 7, 2.5, "", "7", [], ["ada"], { a: 1 }];
const VARIANTS = ["on", "off", "red", "blue", true, false, 1, null];

export function createFlagdRules({ seed, noise }) {
  const { chance, pick, integer, list, hex } = createRandom(seed);
  const usually = (create) => (chance(noise) ? pick(ODD_VALUES) : create());
  const literal = (create) => {
    const value = usually(create);
    return value?.constructor === Object ? { preserve: value } : value;
  };
  const field = (name) => (chance(0.15) ? { var: [name, pick(["1.0.0", "ada", 3])] } : { var: name });
  const spoil = (operands) =>
    chance(noise / 2) ? pick([operands.slice(0, -1), [...operands, "a"]]) : operands;
  const call = (name, ...operands) => ({ [name]: spoil(operands) });

  function condition(depth) {
    if (depth > 0 && chance(0.4)) return { [pick(["and", "or"])]: list(2, 3, () => condition(depth - 1)) };
    const affix = () => literal(() => pick(["ada", "@example.test", ".test", ""]));
    const relation = () => literal(() => pick(words("= != < <= > >= ^ ~ ==")));
    return pick([
      () => call(pick(["starts_with", "ends_with"]), field("email"), affix()),
      () =>
        call(
          "sem_ver",
          field("version"),
          relation(),
          literal(() => pick(VERSIONS)),
        ),
      () => ({ in: [field("plan"), ["pro", "team", 7]] }),
      () => ({ in: ["@example", field("email")] }),
      () => ({ [pick(words("== != === !=="))]: [field(pick(["plan", "user.role"])), literal(() => "pro")] }),
      () => ({ [pick(words("== < <= > >="))]: [field("age"), literal(() => integer(15, 20))] }),
      () => ({ "!": field("beta") }),
      () => ({ "!!": { missing: ["email", "user.role"] } }),
      () => ({ some: [{ var: "groups" }, { "===": [{ var: "" }, "ada"] }] }),
    ])();
  }

  function bucket() {
    const variant = chance(0.1) ? { if: [condition(0), "red", "blue"] } : pick(VARIANTS);
    const weight = () => (chance(0.15) ? { var: "age" } : pick([0, 1, 25, 50, 50, 1000, -5, 2 ** 30]));
    return chance(0.15) ? [variant] : spoil([variant, literal(weight)]);
  }

  function split() {
    const keys = [[], [field("email")], [{ cat: [{ var: "$flagd.flagKey" }, { var: "email" }] }]];
    return call("fractional", ...pick(keys), ...list(1, 4, bucket));
  }

  const outcome = () => (chance(0.4) ? split() : pick(VARIANTS));

  function data() {
    const fields = {
      email: () => pick(EMAILS),
      version: () => pick(VERSIONS),
      plan: () => pick(["free", "pro", "team"]),
      age: () => integer(15, 20),
      beta: () => chance(0.5),
      groups: () => list(0, 2, () => pick(["ada", "staff"])),
      user: () => ({ role: usually(() => pick(["pro", "admin"])) }),
    };
    const present = Object.entries(fields).filter(() => chance(0.85));
    const context = Object.fromEntries(present.map(([name, create]) => [name, usually(create)]));
    return chance(0.85)
      ? { ...context, targetingKey: chance(noise) ? pick(["", 0, 7, null]) : hex(8) }
      : context;
  }

  const rule = () =>
    pick([split, () => condition(1), () => call("if", condition(2), outcome(), outcome())])();
  return { rule, data };
}
