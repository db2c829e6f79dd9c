// What the core must do in every runtime. It takes the package's exports, and returns what it found.

export function checkCore({ evaluate, evaluate_with_trace, CompiledRule, DataLogic }) {
  const attempt = (run) => {
    try {
      return run();
    } catch (error) {
      return String(error).split(":")[0];
    }
  };
  const deepRule = `${'{"-":['.repeat(249)}{"var":"n"}${",1]}".repeat(249)}`;
  const engine = new DataLogic({ strict: true, operators: { double: ([n]) => n * 2 } });
  const rules = engine.compileSet([{ double: { var: "n" } }, { var: "day" }, { var: "absent" }]);
  return {
    text: evaluate('{"cat":[{"upper":{"var":"name"}}," ☕ ",0.1]}', '{"name":"zoë"}'),
    compiled: new CompiledRule('{">=":[{"var":"age"},18]}').evaluate('{"age":17}'),
    badJson: attempt(() => evaluate("{", "null")),
    deep: evaluate(deepRule, '{"n":1000}'),
    typed: rules.evaluate({ n: 21, day: new Date(0) }).map((result) => result.type ?? result),
    trace: JSON.parse(evaluate_with_trace('{"and":[true,{"var":"x"}]}', '{"x":false}')).steps.map(
      (step) => step.operator,
    ),
    explain: engine.compile({ ">=": [{ var: "age" }, 18] }).explain({ age: 17 }).reasons[0].text,
  };
}

export const EXPECTED_OF_CORE = {
  text: '"ZOË ☕ 0.1"',
  compiled: "false",
  badJson: "Parse error",
  deep: "751",
  typed: [42, "1970-01-01T00:00:00.000Z", "Missing Variable"],
  trace: ["literal", "var", "and"],
  explain: "age >= 18 is false: age is 17",
};
