// The playground: every change of a control goes through the real core and the real preview.

import { SignfontError, throwProblem } from "../../../src/core/base/errors.js";
import { MAX_TEXTURE_BYTES } from "../../../src/core/base/limits.js";
import { planDisplay } from "../../../src/core/display.js";
import { listCodes } from "../../../src/portable/messages.js";
import { evaluateTexture, INLINE_PNG } from "../../../src/preview/evaluate.js";
import { byId, clearMessages, download, paint, setText, showMessage } from "./dom.js";
import { fontNamed, imageOf, pageFonts, setMadeFont } from "./fonts.js";
import { readSign, type Sign } from "./form.js";
import { GlyphTable } from "./glyph-table.js";
import { startMaker } from "./maker.js";
import { luaSnippet, typeScriptSnippet } from "./snippets.js";

const canvas = byId("sign", HTMLCanvasElement);
const stage = byId("stage", HTMLElement);
const textureBox = byId("texture", HTMLTextAreaElement);
const table = new GlyphTable();
let shape = 1;

/** In the entity's proportions, and where there is room with every texture row equally tall. */
function fitCanvas(): void {
  const room = Math.min(stage.clientHeight - 16, (stage.clientWidth - 16) / shape) * devicePixelRatio;
  const height = (room >= canvas.height ? room - (room % canvas.height) : room) / devicePixelRatio;
  canvas.style.height = `${height}px`;
  canvas.style.width = `${height * shape}px`;
}

function showString(texture: string): void {
  const [bytes, limit] = [texture.length, MAX_TEXTURE_BYTES].map((count) => count.toLocaleString("en"));
  textureBox.value = texture;
  byId("meter", HTMLMeterElement).value = texture.length;
  setText("bytes", `${bytes} of ${limit} bytes`);
  if (texture.length > MAX_TEXTURE_BYTES) {
    showMessage("text", `The string passes the limit of ${limit} bytes, so the game cuts the text.`, "error");
  }
}

function draw(sign: Sign): void {
  const font = fontNamed(sign.font, sign.fallback);
  table.show(font);
  setText("license", pageFonts.find(({ definition }) => definition.name === font.name)?.license ?? "");
  const warn = (message: string): void => showMessage("columns", message, "hint");
  const { width, height, style } = planDisplay(
    font.prepared,
    font.fixedWidth,
    sign.display,
    throwProblem,
    warn,
  );
  const layout = font.layout(sign.text, width, height, style);
  let texture: string;
  try {
    texture = font.render(sign.text, width, height, style);
  } catch {
    // Only its length can be wrong by now, and that is worth seeing.
    texture = font.render(sign.text, width, height, {
      ...style,
      maxBytes: Infinity,
      inline: style.inline ?? true,
    });
  }
  showString(texture);
  setText("lua", luaSnippet(sign));
  // The library draws inline only when it is told to.
  const inline = texture.includes(INLINE_PNG) || undefined;
  setText("typescript", typeScriptSnippet({ ...sign, display: { ...sign.display, inline } }));
  setText("missing", layout.missing.length === 0 ? "" : `The font lacks ${listCodes(layout.missing)}.`);
  setText(
    "facts",
    `${layout.scale * layout.width} × ${layout.scale * layout.height} pixels${layout.truncated ? " · some text is cut" : ""}`,
  );

  paint(canvas, evaluateTexture(texture, imageOf));
  canvas.style.background =
    sign.ground === undefined ? "" : `#${sign.ground.rgb.toString(16).padStart(6, "0")}`;
  shape = sign.display.size.x / sign.display.size.y;
  fitCanvas();
}

function update(): void {
  clearMessages();
  setText("done", "");
  let sign = readSign();
  try {
    if (sign !== undefined) draw(sign);
  } catch (error) {
    if (!(error instanceof SignfontError)) throw error;
    const control = error.code === "BAD_SIZE" ? "width" : error.code === "MISSING_TEXTURE" ? "font" : "text";
    showMessage(control, error.message, "error");
    sign = undefined;
  }
  document.body.classList.toggle("stale", sign === undefined);
  for (const button of document.querySelectorAll<HTMLButtonElement>("#output button"))
    button.disabled = sign === undefined;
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
