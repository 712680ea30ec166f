// The last look before a step that cannot be undone.
import { attempt, button, type Child, el, panel, row, swap } from "../dom.js";

export interface Question {
  title: Child[];
  content: Child[];
  /** The label of the button that agrees. */
  agree: string;
  /** Takes the step, and puts its result in the place of `view`. */
  run(view: HTMLElement): Promise<unknown>;
}

/** Asks in the place of `from`, which comes back if the player wants to change something. */
export function ask(from: HTMLElement, { title, content, agree, run }: Question): void {
  const problem = el("div");
  async function agreed(): Promise<void> {
    yes.disabled = true;
    await attempt(problem, () => run(view));
    yes.disabled = false;
  }
  const yes = button(agree, agreed, "primary");
  const view = panel(
    title,
    ...content,
    row(
      yes,
      button("Go back", () => swap(view, from)),
    ),
    problem,
  );
  swap(from, view);
}
