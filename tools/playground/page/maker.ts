// The page's way in and way out: it takes font files, builds them at each change, and offers the mod.

import { howToSee } from "../../../src/portable/messages.js";
import { fontModName } from "../../../src/portable/options.js";
import type { Made, Report } from "../../worker/messages.js";
import type { PageFont } from "../data.js";
import {
  clearTypedFields,
  drawForm,
  type FormState,
  NEW_FORM,
  startSizeSteps,
  withChange,
} from "./build-form.js";
import { builderOf, type StartBuild } from "./builder.js";
import { byId, download, setText } from "./dom.js";
import { droppedFiles } from "./dropped.js";

const UNREADABLE = "No file could be read. Choose the font's files with the button.";

/** A build starts once the controls have rested this long. */
const PAUSE_MS = 250;

function showMessages(messages: readonly string[], kind: "error" | "hint", place = "build-messages"): void {
  const paragraphs = messages.map((textContent) =>
    Object.assign(document.createElement("p"), {
      textContent,
      className: kind,
      role: kind === "error" ? "alert" : "status",
    }),
  );
  byId(place, HTMLElement).replaceChildren(...paragraphs);
}

function showInstalling(made: Made | undefined): void {
  byId("installing", HTMLElement).hidden = made === undefined;
  if (made === undefined) return;
  const { name, sheets, fine } = made.definition;
  const needs =
    (sheets ?? fine) === undefined ? "signfont's pack, or display_modpack's font_api" : "signfont's pack";
  const { advice, settings } = howToSee(name);
  setText(
    "install",
    `Unpack the zip into the game's mods folder, and enable ${fontModName(name)} for your world. The server also needs ${needs}. ${advice}`,
  );
  setText("settings", settings);
}

class Maker {
  private files: readonly File[] = [];
  private form = NEW_FORM;
  private made: Made | undefined;
  private timer: number | undefined;
  /** These end the build of the font, and that of new files which have yet to prove to be one. */
  private stopBuild: (() => void) | undefined;
  private stopTrial: (() => void) | undefined;
  private address = "";
  private readonly progress = byId("progress", HTMLProgressElement);
  private readonly cancelButton = byId("cancel", HTMLButtonElement);
  private readonly button = byId("download", HTMLButtonElement);

  constructor(
    private readonly startBuild: StartBuild,
    private readonly onFont: (font: PageFont) => void,
  ) {}

  /** The font that the page has stays as it is until the new files have proved to be a font. */
  take(files: readonly File[]): void {
    if (files.length === 0) return this.refuse(UNREADABLE);
    this.stopTrial?.();
    const isFirst = this.files.length === 0;
    if (isFirst) this.showBuilding();
    else showMessages(["Reading the new files…"], "hint", "file-messages");
    let source: string[] = [];
    const stop = this.startBuild({ files, asked: NEW_FORM.asked }, (report) => {
      if (this.stopBuild === stop) return this.hear(report);
      if (report.type === "source") source = report.source;
      if (report.type === "failure") this.refuse(report.message);
      if (report.type !== "choices") return isFirst ? this.update({ source }) : undefined;
      this.showBuilding();
      this.stopTrial = undefined;
      this.stopBuild = stop;
      this.files = files;
      this.form = NEW_FORM;
      clearTypedFields();
      this.update({ source, choices: report.choices });
    });
    this.stopTrial = stop;
  }

  refuse(message: string): void {
    const hasFont = this.files.length > 0;
    if (!hasFont) this.end("Nothing was built.");
    showMessages([hasFont ? `${message} Your font stays as it was.` : message], "error", "file-messages");
  }

  change(control: HTMLInputElement | HTMLSelectElement): void {
    if (this.files.length === 0) return;
    this.update({ asked: withChange(this.form.asked, control) });
    this.showBuilding();
    const request = { files: this.files, asked: this.form.asked };
    this.timer = window.setTimeout(() => {
      this.stopBuild = this.startBuild(request, (report) => this.hear(report));
    }, PAUSE_MS);
  }

  cancel(): void {
    this.stopTrial?.();
    showMessages([], "hint", "file-messages");
    this.end(this.files.length === 0 ? "Cancelled." : "Cancelled. Change any control to build again.");
  }

  save(): void {
    if (this.made === undefined) return;
    URL.revokeObjectURL(this.address);
    this.address = URL.createObjectURL(new Blob([this.made.zip as BlobPart], { type: "application/zip" }));
    download(this.address, `${fontModName(this.made.definition.name)}.zip`);
  }

  private update(change: Partial<FormState>): void {
    this.form = { ...this.form, ...change };
    drawForm(this.form);
  }

  private showBuilding(): void {
    this.end("Building…");
    this.made = undefined;
    byId("build", HTMLElement).hidden = false;
    this.button.disabled = true;
    this.progress.hidden = false;
    this.cancelButton.hidden = false;
    this.progress.removeAttribute("value");
    showInstalling(undefined);
    showMessages([], "hint");
    showMessages([], "hint", "file-messages");
  }

  private end(status: string): void {
    clearTimeout(this.timer);
    this.stopBuild?.();
    // A button that is hidden would drop the keyboard's focus.
    if (document.activeElement === this.cancelButton) byId("status", HTMLElement).focus();
    this.progress.hidden = true;
    this.cancelButton.hidden = true;
    setText("status", status);
  }

  private hear(report: Report): void {
    if (report.type === "progress")
      Object.assign(this.progress, { max: report.total || 1, value: report.done });
    else if (report.type === "choices") this.update({ choices: report.choices });
    else if (report.type === "result") this.show(report.made);
    else if (report.type === "failure") {
      this.end("Nothing was built.");
      showMessages([report.message], "error");
    }
  }

  private show(made: Made): void {
    const { definition, size, license, images, warnings } = made;
    this.made = made;
    const count = Object.keys(definition.widths).length.toLocaleString("en");
    this.end(`Built "${definition.name}": ${count} glyphs at ${size} px.`);
    showMessages(warnings, "hint");
    this.update({ built: { definition, size } });
    showInstalling(made);
    this.button.disabled = false;
    this.onFont({ definition, license, images, source: fontModName(definition.name) });
  }
}

/** In a page without the generator, this only takes the maker's controls away. */
export function startMaker(onFont: (font: PageFont) => void): void {
  const generator = JSON.parse(byId("generator", HTMLScriptElement).text) as {
    zip: string;
    notice: string;
  } | null;
  if (generator === null) {
    for (const part of document.querySelectorAll(".maker")) part.remove();
    return;
  }
  document.title = "signfont: make a font for signs";
  setText("role", "font maker");
  setText("notice", generator.notice);
  const maker = new Maker(builderOf(generator.zip), onFont);
  const picker = byId("files", HTMLInputElement);
  picker.addEventListener("change", () => {
    if (picker.files !== null && picker.files.length > 0) maker.take(Array.from(picker.files));
  });
  startSizeSteps();
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files") === true) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    if (event.dataTransfer === null || event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    picker.value = "";
    droppedFiles(event.dataTransfer).then(
      (files) => maker.take(files),
      () => maker.refuse(UNREADABLE),
    );
  });
  byId("build", HTMLElement).addEventListener("input", ({ target }) =>
    maker.change(target as HTMLInputElement | HTMLSelectElement),
  );
  byId("cancel", HTMLButtonElement).addEventListener("click", () => maker.cancel());
  byId("download", HTMLButtonElement).addEventListener("click", () => maker.save());
}
