// Chooses the writer for a block, and has it write.

import type { Complain } from "../base/problems.js";
import type { PreparedFont } from "../font/prepared.js";
import { type Block, placeBlock } from "../layout/place.js";
import type { Settings } from "../style/style.js";
import { hasSoftEdges } from "./alpha.js";
import { ALL_AROUND, combineHead, Drawing, FOUR_SIDES, type Written } from "./drawing.js";
import { withOwnImage, writeInline } from "./inline.js";
import { isSurelyTooLong, writeLayers } from "./layers.js";
import { type Paint, paintModifiers } from "./pixel.js";
import { PlainWriter } from "./plain.js";
import { stampOf } from "./stamps.js";

/** Whether a text draws from images that make it inline unasked. */
function needsInline(font: PreparedFont, { glyphs, count, settings }: Drawing): boolean {
  const avoidsSheets = settings.inline === undefined && font.prefersInline;
  for (let at = 0; at < count; at++)
    if (glyphs[at].isPrivate || (avoidsSheets && glyphs[at].tile !== undefined)) return true;
  return false;
}

/** Whether the block may hold a glyph that is not a file of its own in the players' media. */
function mayNeedInline(font: PreparedFont, { stack }: Block): boolean {
  return font.definition.sheets !== undefined || font.definition.inline === true || stack.boxes !== undefined;
}

function writeCombined(font: PreparedFont, drawing: Drawing, paint: Paint, isLayered: boolean): Written {
  const { glyphs, xs, ys, size, settings } = drawing;
  for (let at = 0; at < drawing.count; at++)
    if (glyphs[at].isPrivate) glyphs[at] = withOwnImage(font, glyphs[at]);
  if (isLayered) {
    const written = writeLayers(drawing, ALL_AROUND);
    // An outline without its corners is better than text without its end.
    return written.full && settings.outline !== undefined ? writeLayers(drawing, FOUR_SIDES) : written;
  }
  const writer = new PlainWriter(size, combineHead(size), paintModifiers(paint), settings.maxBytes);
  for (let at = 0; at < drawing.count; at++) writer.add(glyphs[at], xs[at], ys[at]);
  return writer.finish();
}

/** Warns of why a text is not inline. That is an error only where players could not draw the other string either. */
function explainFailure(font: PreparedFont, { glyphs, count }: Drawing, complain: Complain): void {
  for (let at = 0; at < count; at++) {
    const glyph = glyphs[at];
    if (stampOf(font, glyph) !== undefined) continue;
    const cause =
      (glyph.lender ?? font).images === undefined
        ? "Load the font with loadFont or loadConfig"
        : "Check that its mod is whole";
    const message = `The font "${glyph.font}" cannot be drawn inline, since an image of it cannot be read. ${cause}.`;
    if (glyph.isPrivate) complain("MISSING_TEXTURE", message);
    else font.warn?.(message);
    return;
  }
  if (count > 0) font.warn?.("A texture is too large to be drawn inline.");
}

export function writeBlock(
  font: PreparedFont,
  block: Block,
  settings: Settings,
  complain: Complain,
): Written {
  const { color, outline, shadow, fill, inline, maxBytes } = settings;
  const isLayered = block.hasSpans || (outline ?? shadow ?? fill) !== undefined;
  // Plain text with hard edges gets its colour as written, alpha and all, so that existing signs keep their strings.
  const paint: Paint = { color, mode: hasSoftEdges(font, block) ? "soft" : isLayered ? "hard" : "mixed" };
  const inlineIfFull = inline === undefined && font.prefersInline;

  let combined: Written | undefined;
  if (!isLayered && inline !== true && !mayNeedInline(font, block)) {
    const writer = new PlainWriter(block, combineHead(block), paintModifiers(paint), maxBytes);
    placeBlock(font, block, settings, writer);
    combined = writer.finish();
    if (!combined.full || !inlineIfFull) return combined;
  }
  const drawing = new Drawing(block, settings, paint.mode);
  placeBlock(font, block, settings, drawing);
  if (
    combined === undefined &&
    inline !== true &&
    !(mayNeedInline(font, block) && needsInline(font, drawing))
  ) {
    if (!inlineIfFull) return writeCombined(font, drawing, paint, isLayered);
    if (!isSurelyTooLong(drawing, ALL_AROUND)) {
      const whole = isLayered ? writeLayers(drawing, ALL_AROUND) : writeCombined(font, drawing, paint, false);
      if (!whole.full) return whole;
    }
  }
  const inlined = writeInline(font, drawing);
  if (inlined !== undefined) return inlined;
  explainFailure(font, drawing, complain);
  return combined ?? writeCombined(font, drawing, paint, isLayered);
}
