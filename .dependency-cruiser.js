// The floors of docs/architecture.md, as rules for dependency-cruiser.

/** From the top down. A folder imports only from those after it. */
const ENGINE = [
  "trace",
  "calls",
  "compile",
  "operators",
  "run",
  "patterns",
  "json",
  "values",
  "memory",
  "ground",
];
const CLIENTS = "^(test|bench|examples|playground)/";
const PARTS = "^src/(workflow|forms|documents|json-logic-js)/";

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const engineFloors = ENGINE.slice(1).map((floor, above) =>
  forbid(
    "engine-floors",
    { path: `^assembly/${floor}/` },
    { path: `^assembly/(${ENGINE.slice(0, above + 1).join("|")})/` },
  ),
);

/** Objects are compared by looking keys up, and a set's keys are compared by content. */
const RECURSIVE_PAIR = "^assembly/values/(equality|table)\\.ts$";

export default {
  forbidden: [
    ...engineFloors,
    forbid("engine-has-floors", { path: "^assembly/" }, { pathNot: `^assembly/(${ENGINE.join("|")})/` }),
    forbid(
      "time-is-below-the-families",
      { path: "^assembly/operators/time/" },
      { path: "^assembly/operators/", pathNot: "^assembly/operators/time/" },
    ),
    forbid(
      "dialects-are-above-the-families",
      { path: "^assembly/operators/[^/]+$" },
      { path: "^assembly/operators/[^/]+/", pathNot: "^assembly/operators/time/" },
    ),
    forbid("no-circle", {}, { circular: true, via: { pathNot: RECURSIVE_PAIR } }),
    forbid("only-the-abi", { pathNot: "^assembly/" }, { path: "^assembly/", pathNot: "/ground/abi\\.ts$" }),
    forbid(
      "bindings-floor",
      { path: "^bindings/" },
      { pathNot: "^(bindings|assembly)/", dependencyTypesNot: ["core"] },
    ),
    forbid(
      "core-floor",
      { path: "^src/core/" },
      { pathNot: "^(src/(core|common)|bindings|assembly)/|wasmlogic[.:]" },
    ),
    forbid("common-floor", { path: "^src/common/" }, { pathNot: "^src/common/|^bindings/json\\.ts$" }),
    forbid("parts-are-apart", { path: PARTS }, { path: "^wasmlogic/" }),
    forbid(
      "by-name",
      { path: "^src/((?!core/|common/)[^/]+)/" },
      { path: "^(src|bindings|assembly)/", pathNot: "^src/($1|common)/" },
    ),
    forbid("as-a-user", { path: CLIENTS, pathNot: "^playground/" }, { path: "^(src|bindings|assembly)/" }),
    // The playground shares small helpers with the parts, and reads the operators' descriptions as text.
    forbid(
      "playground-as-a-user",
      { path: "^playground/" },
      { path: "^(src|bindings|assembly)/", pathNot: "^src/(common/|core/typed/logic\\.ts)" },
    ),
    forbid("not-the-clients", { path: "^src/" }, { path: CLIENTS }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: "node_modules|(^|/)dist/",
    exclude: "^(examples|test)/.*node_modules|/dist/",
  },
};
