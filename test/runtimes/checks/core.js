// What the core must do in every runtime. It takes the package's exports, and returns what it found.

export function checkCore({ evaluate, CompiledRule }) {
  const attempt = (run) => {
    try {
      return run();
    } catch (error) {
      return String(error).split(":")[0];
    }
  };
  const deepRule = `${'{"-":['.repeat(249)}{"var":"n"}${",1]}".repeat(249)}`;
  return {
    text: evaluate('{"cat":[{"upper":{"var":"name"}}," ☕ ",0.1]}', '{"name":"zoë"}'),
    compiled: new CompiledRule('{">=":[{"var":"age"},18]}').evaluate('{"age":17}'),
    badJson: attempt(() => evaluate("{", "null")),
    deep: evaluate(deepRule, '{"n":1000}'),
  };
}

export const EXPECTED_OF_CORE = {
  text: '"ZOË ☕ 0.1"',
  compiled: "false",
  badJson: "Parse error",
  deep: "751",
};
