// The page's way in and way out: it takes font files, builds them at each change, and offers the mod.

import { howToSee } from "../../../src/portable/messages.js";
import { fontModName } from "../../../src/portable/options.js";
import { buildLine } from "../../worker/build-line.js";
import type { Made, Report, Request } from "../../worker/messages.js";
import type { PageFont } from "../data.js";
import {
  noteChange,
  readOptions,
  resetChoices,
  showChoices,
  showDefaults,
  startSizeSteps,
} from "./build-form.js";
import { Builder } from "./builder.js";
import { byId, download, setText } from "./dom.js";
import { droppedFiles, sourcesAmong } from "./dropped.js";

/** A build starts once the controls have rested this long. */
const PAUSE_MS = 250;

function showMessages(messages: readonly string[], kind: "error" | "hint"): void {
  const paragraphs = messages.map((textContent) =>
    Object.assign(document.createElement("p"), {
      textContent,
      className: kind,
      role: kind === "error" ? "alert" : "status",
    }),
  );
  byId("build-messages", HTMLElement).replaceChildren(...paragraphs);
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
  private made: Made | undefined;
  private timer: number | undefined;
  private address = "";
  private readonly progress = byId("progress", HTMLProgressElement);
  private readonly cancel = byId("cancel", HTMLButtonElement);
  private readonly button = byId("download", HTMLButtonElement);

  constructor(
    private readonly builder: Builder,
    private readonly onFont: (font: PageFont) => void,
  ) {}

  take(files: readonly File[]): void {
    if (files.length === 0) return this.refuse();
    this.files = files;
    resetChoices();
    byId("build", HTMLElement).hidden = false;
    this.rebuild(0);
  }

  refuse(): void {
    byId("build", HTMLElement).hidden = false;
    showMessages(["No file could be read. Choose the font's files with the button."], "error");
  }

  rebuild(pause: number): void {
    this.end("Building…");
    this.made = undefined;
    this.button.disabled = true;
    this.progress.hidden = false;
    this.cancel.hidden = false;
    this.progress.removeAttribute("value");
    showInstalling(undefined);
    showMessages([], "hint");
    const options = readOptions(sourcesAmong(this.files));
    setText("command", buildLine(options));
    const start = (): void =>
      this.builder.start({ files: this.files, options }, (report) => this.hear(report, options));
    this.timer = window.setTimeout(start, pause);
  }

  end(status: string): void {
    clearTimeout(this.timer);
    this.builder.stop();
    // A button that is hidden would drop the keyboard's focus.
    if (document.activeElement === this.cancel) byId("status", HTMLElement).focus();
    this.progress.hidden = true;
    this.cancel.hidden = true;
    setText("status", status);
  }

  save(): void {
    if (this.made === undefined) return;
    URL.revokeObjectURL(this.address);
    this.address = URL.createObjectURL(new Blob([this.made.zip as BlobPart], { type: "application/zip" }));
    download(this.address, `${fontModName(this.made.definition.name)}.zip`);
  }

  private hear(report: Report, options: Request["options"]): void {
    if (report.type === "progress")
      Object.assign(this.progress, { max: report.total || 1, value: report.done });
    else if (report.type === "choices") {
      showChoices(report.choices);
      setText("command", buildLine({ ...options, source: report.choices.source }));
    } else if (report.type === "result") this.show(report.made);
    else {
      this.end("Nothing was built.");
      showMessages([report.message], "error");
    }
  }

  private show(made: Made): void {
    const { definition, size, license, images, warnings } = (this.made = made);
    const count = Object.keys(definition.widths).length.toLocaleString("en");
    this.end(`Built "${definition.name}": ${count} glyphs at ${size} px.`);
    showMessages(warnings, "hint");
    showDefaults(made);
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
  const maker = new Maker(new Builder(generator.zip), onFont);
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
      () => maker.refuse(),
    );
  });
  byId("build", HTMLElement).addEventListener("input", ({ target }) => {
    noteChange(target);
    maker.rebuild(PAUSE_MS);
  });
  byId("cancel", HTMLButtonElement).addEventListener("click", () =>
    maker.end("Cancelled. Change any control to build again."),
  );
  byId("download", HTMLButtonElement).addEventListener("click", () => maker.save());
}
