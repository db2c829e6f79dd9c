import { byId } from "./dom.js";

export interface Steps {
  readonly count: number;
  /** Shows a step, or with `count` itself the whole run. */
  show(position: number): void;
}

export class Stepper {
  readonly #slider = byId<HTMLInputElement>("position");
  #steps: Steps = { count: 0, show() {} };

  constructor() {
    this.#slider.oninput = () => this.goTo(this.#slider.valueAsNumber);
    // The whole run stands between the last step and the first, so both buttons lead somewhere from it.
    const move = (by: number): void => {
      const positions = this.#steps.count + 1;
      this.goTo((this.#slider.valueAsNumber + by + positions) % positions);
    };
    byId("back").onclick = () => move(-1);
    byId("forward").onclick = () => move(1);
  }

  load(steps: Steps): void {
    this.#steps = steps;
    this.#slider.max = String(steps.count);
    for (const id of ["back", "forward", "position"])
      byId<HTMLButtonElement>(id).disabled = steps.count === 0;
    this.goTo(steps.count);
  }

  goTo(position: number): void {
    const { count } = this.#steps;
    const place = position < count ? `${position + 1} of ${count}` : count > 0 ? `All ${count}` : "";
    this.#slider.valueAsNumber = position;
    this.#slider.setAttribute("aria-valuetext", place);
    byId("place").textContent = place;
    this.#steps.show(position);
  }
}
