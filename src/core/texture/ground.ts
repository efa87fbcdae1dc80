// Writes the colours and the images that lie behind a text. The server cannot read most images, so these are always named.

import type { DisplayLayout, GroundPart } from "../layout/display.js";
import { combineHead, escapePart, fillModifiers, writeWithin, xPiece, yPiece } from "./combine.js";
import type { Written } from "./drawing.js";

/** An image's parentheses are escaped too, so that one without its partner cannot reach past the part. */
function writePart({ x, y, width, height, color, image = "" }: GroundPart, scale: number): string {
  const size = { width: scale * width, height: scale * height };
  const texture =
    color === undefined
      ? `${image}^[resize:${size.width}x${size.height}`
      : combineHead(size) + fillModifiers(color);
  return (
    xPiece(scale * x) + yPiece(scale * y) + escapePart(texture).replaceAll("(", "\\(").replaceAll(")", "\\)")
  );
}

/** Lays a written text over its layout's fill and ground. Of those it keeps as much as the byte limit has room for. */
export function overGround(text: Written, layout: DisplayLayout, scale: number): Written {
  const { width, height, ground, settings } = layout;
  const { fill: color, maxBytes } = settings;
  const all = color === undefined ? ground : [{ x: 0, y: 0, width, height, color }, ...ground];
  const parts = all.map((part) => writePart(part, scale));
  const head = combineHead({ width: scale * width, height: scale * height });
  const { texture, full } = writeWithin(maxBytes, parts.length, (count) =>
    count === 0 ? text.texture : `${head}${parts.slice(0, count).join("")}^(${text.texture})`,
  );
  return { ...text, texture, full: full || text.full };
}
