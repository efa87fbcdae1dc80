// The playground: every change of a control goes through the real core and the real preview.

import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_TEXTURE_BYTES } from "../../../src/core/base/limits.js";
import { listCodes } from "../../../src/portable/messages.js";
import { evaluateTexture } from "../../../src/preview/evaluate.js";
import { byId, clearMessages, download, paint, setText, showMessage } from "./dom.js";
import { fontNamed, imageOf, pageFonts, setMadeFont } from "./fonts.js";
import { readSign, type Sign } from "./form.js";
import { GlyphTable } from "./glyph-table.js";
import { startMaker } from "./maker.js";
import { type Shown, showOnServer } from "./servers.js";
import { luaSnippet, typeScriptSnippet } from "./snippets.js";

const CONTROL_OF_ERROR: Partial<Record<string, string>> = {
  BAD_SIZE: "width",
  MISSING_TEXTURE: "font",
  BAD_FONT: "server",
};
/** The board shows this far around the text, in CSS pixels. */
const BORDER = 14;

const canvas = byId("sign", HTMLCanvasElement);
const stage = byId("stage", HTMLElement);
const textureBox = byId("texture", HTMLTextAreaElement);
const table = new GlyphTable();
let shape = 1;

/** In the entity's proportions, and where there is room with every texture row equally tall. */
function fitCanvas(): void {
  const room =
    Math.min(stage.clientHeight - 3 * BORDER, (stage.clientWidth - 3 * BORDER) / shape) * devicePixelRatio;
  const height = (room >= canvas.height ? room - (room % canvas.height) : room) / devicePixelRatio;
  canvas.style.height = `${height}px`;
  canvas.style.width = `${height * shape}px`;
}

function showString({ texture, hasPlaceholders, isFull, sign }: Shown): void {
  const [bytes, limit] = [texture.length, MAX_TEXTURE_BYTES].map((count) => count.toLocaleString("en"));
  textureBox.value = hasPlaceholders === true ? "" : texture;
  byId("meter", HTMLMeterElement).value = textureBox.value.length;
  setText("bytes", hasPlaceholders === true ? "" : `${bytes} of ${limit} bytes`);
  const outcome = sign.hasPack ? "so the game cuts the text" : "which can end a server with stock font_api";
  if (isFull === true || texture.length > MAX_TEXTURE_BYTES)
    showMessage("text", `The string passes the limit of ${limit} bytes, ${outcome}.`, "error");
}

/** Says whether the string and the picture are the server's. */
function draw(sign: Sign): boolean {
  const font = fontNamed(sign.font, sign.fallback);
  table.show(font);
  setText("license", pageFonts.find(({ definition }) => definition.name === font.name)?.license ?? "");
  const warn = (message: string): void => showMessage("columns", message, "hint");
  const shown = showOnServer(font, sign, warn);
  const { texture, missing, truncated, hasPlaceholders = false } = shown;
  showString(shown);
  setText("lua", luaSnippet(shown.sign));
  setText("typescript", hasPlaceholders ? "" : typeScriptSnippet(shown));
  const marked = hasPlaceholders
    ? " The pack draws those in its own fonts, which this page lacks. Yellow stripes mark their places."
    : "";
  setText("missing", missing.length === 0 ? "" : `The font lacks ${listCodes(missing)}.${marked}`);
  paint(canvas, evaluateTexture(texture, imageOf));
  setText("facts", `${canvas.width} × ${canvas.height} pixels${truncated ? " · some text is cut" : ""}`);
  const ground = sign.ground === undefined ? "" : `#${sign.ground.rgb.toString(16).padStart(6, "0")}`;
  canvas.style.background = ground;
  canvas.style.boxShadow =
    ground && `0 0 0 ${BORDER / 2}px ${ground}, 0 0 0 ${BORDER}px color-mix(in srgb, ${ground}, black 35%)`;
  shape = sign.display.size.x / sign.display.size.y;
  fitCanvas();
  return !hasPlaceholders;
}

function update(): void {
  clearMessages();
  setText("done", "");
  let sign = readSign();
  let isExact = false;
  try {
    if (sign !== undefined) isExact = draw(sign);
  } catch (error) {
    if (!(error instanceof SignfontError)) throw error;
    showMessage(CONTROL_OF_ERROR[error.code] ?? "text", error.message, "error");
    sign = undefined;
  }
  document.body.classList.toggle("stale", sign === undefined);
  for (const button of document.querySelectorAll<HTMLButtonElement>("#output button"))
    button.disabled = button.id === "copy-lua" ? sign === undefined : !isExact;
}

function copyOnClick(id: string, what: string): void {
  const source = byId(id, HTMLElement);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(source === textureBox ? textureBox.value : source.textContent);
      setText("done", `Copied the ${what}.`);
    } catch {
      source.closest("details")?.setAttribute("open", "");
      if (source === textureBox) textureBox.select();
      else getSelection()?.selectAllChildren(source);
      setText("done", `The browser does not allow copying. The ${what} is selected: press Ctrl+C.`);
    }
  };
  byId(`copy-${id}`, HTMLButtonElement).addEventListener("click", () => void copy());
}

/** Lists the page's fonts, and chooses the first. */
function listFonts(): void {
  const options = (): HTMLOptionElement[] => pageFonts.map(({ definition }) => new Option(definition.name));
  const fallback = byId("fallback", HTMLSelectElement);
  const chosen = fallback.value;
  byId("font", HTMLSelectElement).replaceChildren(...options());
  fallback.replaceChildren(new Option("none", ""), ...options());
  fallback.value = pageFonts.some(({ definition }) => definition.name === chosen) ? chosen : "";
}

listFonts();
startMaker((font) => {
  setMadeFont(font);
  listFonts();
  update();
});
const controls = byId("controls", HTMLFormElement);
controls.addEventListener("submit", (event) => event.preventDefault());
controls.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement && target.type === "color") {
    (target.previousElementSibling as HTMLInputElement).value = target.value;
  }
  update();
});
copyOnClick("texture", "string");
copyOnClick("lua", "Lua");
copyOnClick("typescript", "TypeScript");
byId("save", HTMLButtonElement).addEventListener("click", () =>
  download(canvas.toDataURL("image/png"), "sign.png"),
);
new ResizeObserver(fitCanvas).observe(stage);
update();
