// The controls of a build. A change goes into what is asked for, and the controls and the command line are drawn from that.

import { nameProblem } from "../../../src/core/font/definition.js";
import { legalName } from "../../../src/portable/options.js";
import { buildLine, optionsOf, stateOf } from "../../worker/build-line.js";
import type { Asked, Choices, Made } from "../../worker/messages.js";
import { byId, setText } from "./dom.js";

/** All that is known of the font that is being made. */
export interface FormState {
  readonly asked: Asked;
  readonly source: string[];
  readonly choices: Choices;
  /** What the last build has chosen, which shows where the user has chosen nothing. */
  readonly built?: Pick<Made, "definition" | "size">;
}

export const NEW_FORM: FormState = {
  asked: { ticks: {} },
  source: [],
  choices: { faces: [], instances: [], groups: [] },
};

const SWITCHES = ["fine", "antialias", "kerning"] as const;
const LISTS = ["face", "instance", "hinting", "stretch"] as const;

const input = (id: string): HTMLInputElement => byId(id, HTMLInputElement);
const select = (id: string): HTMLSelectElement => byId(id, HTMLSelectElement);

function nameFor(typed: string): string | undefined {
  return nameProblem(typed) === undefined ? typed : legalName(typed) || undefined;
}

/** Gives what is asked for once a control has been changed. */
export function withChange(asked: Asked, control: HTMLInputElement | HTMLSelectElement): Asked {
  const { id, value } = control;
  if (id === "name") return { ...asked, name: nameFor(value.trim()) };
  if (id === "size" || id === "stretch") return { ...asked, [id]: value === "" ? undefined : Number(value) };
  // Another face has other weights.
  if (id === "face") return { ...asked, face: value || undefined, instance: undefined };
  if (control instanceof HTMLSelectElement) return { ...asked, [id]: value || undefined };
  // A build may choose sheets by itself, so taking that tick away has to be said.
  if (id === "sheets") return { ...asked, sheets: control.checked };
  if (id !== "") return { ...asked, [id]: control.checked || undefined };
  return { ...asked, ticks: { ...asked.ticks, [value]: control.checked } };
}

/** An empty field would step from its least value, so it starts from the size that it shows. */
export function startSizeSteps(): void {
  const size = input("size");
  size.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowUp" || key === "ArrowDown") size.value ||= size.placeholder;
  });
}

/** The two fields that are typed in keep what was typed, so they are emptied only for another font. */
export function clearTypedFields(): void {
  for (const id of ["name", "size"]) input(id).value = "";
}

let shownChoices = "";

/** New controls would take the keyboard's focus away, so they are made only for other choices. */
function offerChoices(choices: Choices): void {
  if (JSON.stringify(choices) === shownChoices) return;
  shownChoices = JSON.stringify(choices);
  const lists = {
    face: choices.faces,
    instance: Array.from(new Set(choices.instances), (name) => [name, name]),
  };
  for (const [id, items] of Object.entries(lists)) {
    select(id).replaceChildren(
      new Option("default", ""),
      ...items.map(([label, value]) => new Option(label, value)),
    );
    (select(id).parentElement as HTMLElement).hidden = items.length < 2;
  }
  const labels = choices.groups.map(({ label: value, count }) => {
    const label = document.createElement("label");
    label.append(
      Object.assign(document.createElement("input"), { type: "checkbox", value }),
      `${value.replaceAll("_", " ")} (${count.toLocaleString("en")})`,
    );
    return label;
  });
  byId("scripts", HTMLElement).replaceChildren(...labels);
  byId("characters", HTMLElement).hidden = labels.length === 0;
}

export function drawForm({ asked, source, choices, built }: FormState): void {
  offerChoices(choices);
  for (const id of LISTS) select(id).value = String(asked[id] ?? "");
  for (const id of SWITCHES) input(id).checked = asked[id] === true;
  input("sheets").checked = asked.sheets ?? built?.definition.sheets !== undefined;
  byId("scripts", HTMLElement)
    .querySelectorAll("input")
    .forEach((box, at) => {
      const { isOn, isSettled } = stateOf(choices.groups[at], choices.groups, asked.ticks);
      Object.assign(box, { checked: isOn, disabled: isSettled });
    });
  input("name").placeholder = built?.definition.name ?? "";
  input("size").placeholder = String(built?.size ?? "");
  const typed = input("name").value.trim();
  const name = asked.name === undefined ? "it keeps its own" : `it is named ${asked.name}`;
  const isKept = typed === "" || typed === asked.name;
  setText(
    "name-note",
    isKept ? "" : `A font's name may have only a to z, digits, "_", "." and "-", so ${name}.`,
  );
  setText("command", source.length === 0 ? "" : buildLine(optionsOf(asked, source, choices.groups)));
}
