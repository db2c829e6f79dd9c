import init, { evaluate } from "wasmlogic";

const rule = document.getElementById("rule");
const data = document.getElementById("data");
const result = document.getElementById("result");

function show(state, text) {
  result.dataset.state = state;
  // Results and errors quote the user's input, so they must never be read as HTML.
  result.textContent = text;
}

function update() {
  try {
    show("value", evaluate(rule.value, data.value));
  } catch (error) {
    show("error", String(error));
  }
}

try {
  await init();
  document.addEventListener("input", update);
  update();
} catch (error) {
  show("error", error.message);
}
