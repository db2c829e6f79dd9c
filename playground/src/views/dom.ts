// Elements are built from nodes and text alone, so users' text is never read as markup.

type Content = Node | string | false | undefined;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content.filter((part) => part !== false && part !== undefined));
  return made;
}

export function button(className: string, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  return Object.assign(element("button", className, ...content), { type: "button", onclick: onClick });
}

/** Scrolls a list to an item. `scrollIntoView` would move the page too, from under the stepper's buttons. */
export function reveal(item: HTMLElement, list: HTMLElement): void {
  const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()];
  list.scrollTop += Math.min(inner.top - outer.top, 0) || Math.max(inner.bottom - outer.bottom, 0);
}
