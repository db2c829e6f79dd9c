import { process_message } from "wasmlogic/workflow";

export const EXPECTED = "<root><n>3</n></root>";

export async function check() {
  const task = (name, input) => ({ id: name, function: { name, input } });
  const tasks = [
    task("parse_xml", { source: "payload", target: "in" }),
    task("map", { mappings: [{ path: "data.out.n", logic: { "+": [{ var: "data.in.@n" }, 1] } }] }),
    task("publish_xml", { source: "out", target: "xml" }),
  ];
  return JSON.parse(await process_message(JSON.stringify([{ id: "w", tasks }]), '<a n="2"/>')).context.data
    .xml;
}
