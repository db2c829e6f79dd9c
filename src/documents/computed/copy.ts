// Copying fields into sections and out of them.

import { copyOf, getOwn, isObject } from "../../common/objects.js";
import { type ComputedReader, fieldOf } from "./computed.js";

export const copyToSection: ComputedReader = (setting) => {
  const source = setting.get("source_id").name();
  return ({ parent }) => {
    if (!parent) throw new Error("copy_to_section works only inside a section");
    return copyOf(fieldOf(parent, source));
  };
};

export const copyFromSections: ComputedReader = (setting) => {
  const [group, field] = [setting.get("source_sections").name(), setting.get("source_field").name()];
  return (output) => {
    const sections = fieldOf(output, group);
    if (!Array.isArray(sections)) return null;
    return copyOf(sections.flatMap((section) => (isObject(section) ? getOwn(section, field) : null) ?? null));
  };
};
