// The keys of a tree, as WAI-ARIA has them. The whole tree is one stop of the Tab key.

const ITEM = '[role="treeitem"]';

export function focusItem(tree: HTMLElement, item: HTMLElement): void {
  for (const other of tree.querySelectorAll<HTMLElement>('[tabindex="0"]')) other.tabIndex = -1;
  item.tabIndex = 0;
  item.focus({ preventScroll: true });
  item.firstElementChild?.scrollIntoView({ block: "nearest" });
}

export function addTreeKeys(tree: HTMLElement): void {
  tree.onkeydown = (event) => {
    const item = event.target as HTMLElement;
    const shown = [...tree.querySelectorAll<HTMLElement>(ITEM)].filter(({ offsetParent }) => offsetParent);
    const next = shown[shown.indexOf(item) + 1];
    const expanded = item.getAttribute("aria-expanded");
    const expand = (isExpanded: boolean): undefined =>
      void item.setAttribute("aria-expanded", `${isExpanded}`);
    const moves: Record<string, () => HTMLElement | null | undefined> = {
      ArrowDown: () => next,
      ArrowUp: () => shown[shown.indexOf(item) - 1],
      ArrowRight: () => (expanded === "false" ? expand(true) : expanded ? next : undefined),
      ArrowLeft: () => (expanded === "true" ? expand(false) : item.parentElement?.closest(ITEM)),
      Home: () => shown[0],
      End: () => shown.at(-1),
    };
    if (!Object.hasOwn(moves, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const target = moves[event.key]();
    if (target) focusItem(tree, target);
  };
}
