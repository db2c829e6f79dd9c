const namesOf = (items) => [...new Set(items.map(({ name }) => name))];

/** Narrows the sections and their workloads to those named. Where none of a kind is named, all stay. */
export function selectSections(sections, names) {
  const sectionNames = namesOf(sections);
  const workloadNames = namesOf(sections.flatMap(({ workloads }) => workloads));
  const choices = `Sections: ${sectionNames.join(", ")}. Workloads: ${workloadNames.join(", ")}.`;

  const unknown = names.find((name) => !sectionNames.includes(name) && !workloadNames.includes(name));
  if (unknown !== undefined) throw new Error(`Nothing is named "${unknown}". ${choices}`);

  function narrow(items, namesOfKind) {
    const wanted = names.filter((name) => namesOfKind.includes(name));
    return wanted.length === 0 ? items : items.filter(({ name }) => wanted.includes(name));
  }

  const selected = narrow(sections, sectionNames)
    .map((section) => ({ ...section, workloads: narrow(section.workloads, workloadNames) }))
    .filter(({ workloads }) => workloads.length > 0);
  if (selected.length === 0) throw new Error("The sections named have none of the workloads named.");
  return selected;
}
