// The controls of a build as its options. A control that is left alone gives none, so the command's default holds.

import { nameProblem } from "../../../src/core/font/definition.js";
import { type HINTINGS, legalName } from "../../../src/portable/options.js";
import type { Choices, Made, Request } from "../../worker/messages.js";
import { byId } from "./dom.js";

const input = (id: string): HTMLInputElement => byId(id, HTMLInputElement);
const select = (id: string): HTMLSelectElement => byId(id, HTMLSelectElement);
const boxes = (): HTMLInputElement[] => Array.from(byId("scripts", HTMLElement).querySelectorAll("input"));

/** The scripts that the user has ticked or unticked, and those that the build takes without that. */
const ticks = new Map<string, boolean>();
let ownScripts: readonly string[] | undefined;
let shownCoverage = "";

function readChars(): string | undefined {
  const changes = [...ticks].filter(([script, isOn]) => ownScripts?.includes(script) !== isOn);
  return changes.length === 0
    ? undefined
    : ["auto", ...changes.map(([script, isOn]) => (isOn ? script : `no-${script}`))].join();
}

function readName(): string | undefined {
  const typed = input("name").value.trim();
  return nameProblem(typed) === undefined ? typed : legalName(typed) || undefined;
}

export function readOptions(source: string[]): Request["options"] {
  const flag = (id: string): true | undefined => input(id).checked || undefined;
  return {
    source,
    name: readName(),
    size: input("size").value === "" ? undefined : input("size").valueAsNumber,
    face: select("face").value || undefined,
    instance: select("instance").value || undefined,
    chars: readChars(),
    hinting: (select("hinting").value || undefined) as (typeof HINTINGS)[number] | undefined,
    fine: flag("fine"),
    stretch: Number(select("stretch").value) || undefined,
    antialias: flag("antialias"),
    kerning: flag("kerning"),
    sheets: flag("sheets"),
  };
}

/** Takes note of a change, and forgets the choices that depended on it. */
export function noteChange(control: EventTarget | null): void {
  // Another face may have other weights and scripts.
  if (control === select("face")) {
    select("instance").value = "";
    forgetTicks();
  }
  const box = boxes().find((each) => each === control);
  if (box !== undefined) ticks.set(box.value, box.checked);
}

function forgetTicks(): void {
  ticks.clear();
  ownScripts = undefined;
}

/** An empty field would step from its least value, so it starts from the size that it shows. */
export function startSizeSteps(): void {
  const size = input("size");
  const fill = (): void => void (size.value ||= size.placeholder);
  size.addEventListener("pointerdown", fill);
  size.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowUp" || key === "ArrowDown") fill();
  });
}

/** Forgets what was chosen for another font. */
export function resetChoices(): void {
  forgetTicks();
  for (const id of ["name", "size"]) Object.assign(input(id), { value: "", placeholder: "" });
  showChoices({ source: [], faces: [], instances: [], coverage: {} });
}

function offer(id: string, names: readonly string[]): void {
  const list = select(id);
  const chosen = list.value;
  list.replaceChildren(
    new Option("default", ""),
    ...Array.from(new Set(names), (name) => new Option(name, name)),
  );
  list.value = names.includes(chosen) ? chosen : "";
  (list.parentElement as HTMLElement).hidden = names.length < 2;
}

export function showChoices({ faces, instances, coverage }: Choices): void {
  offer("face", faces);
  offer("instance", instances);
  // New boxes would take the keyboard's focus away.
  if (JSON.stringify(coverage) === shownCoverage) return;
  shownCoverage = JSON.stringify(coverage);
  const labels = Object.entries(coverage).map(([value, count]) => {
    const checked = ticks.get(value) === true;
    const label = document.createElement("label");
    label.append(
      Object.assign(document.createElement("input"), { type: "checkbox", value, checked }),
      `${value.replaceAll("_", " ")} (${count.toLocaleString("en")})`,
    );
    return label;
  });
  byId("scripts", HTMLElement).replaceChildren(...labels);
  byId("characters", HTMLElement).hidden = labels.length === 0;
}

/** Shows what the build has chosen where the user has not. */
export function showDefaults({ definition, size, scripts }: Made): void {
  if (input("name").value.trim() === "") input("name").placeholder = definition.name;
  if (input("size").value === "") input("size").placeholder = String(size);
  if (readChars() === undefined) ownScripts = scripts;
  for (const box of boxes())
    box.checked = ticks.get(box.value) ?? (ownScripts ?? scripts).includes(box.value);
}
