// Writes the colours and the images that lie behind a text. The server cannot read most images, so these are always named.

import type { GroundPart } from "../layout/display.js";
import type { Size } from "../layout/place.js";
import { combineHead, escapePart, fillModifiers, writeWithin, xPiece, yPiece } from "./combine.js";
import type { Drawing, Written } from "./drawing.js";

const resizedTo = (image: string, { width, height }: Size): string => `${image}^[resize:${width}x${height}`;

/** An image's parentheses are escaped too, so that one without its partner cannot reach past the part. */
function writePart({ x, y, width, height, color, image = "" }: GroundPart, scale: number): string {
  const size = { width: scale * width, height: scale * height };
  const texture = color === undefined ? resizedTo(image, size) : combineHead(size) + fillModifiers(color);
  return (
    xPiece(scale * x) + yPiece(scale * y) + escapePart(texture).replaceAll("(", "\\(").replaceAll(")", "\\)")
  );
}

/** Lays a written text over its drawing's fill and ground. Of those it keeps as much as the byte limit has room for. */
export function overGround(text: Written, { size, scale, ground, settings }: Drawing): Written {
  const { fill: color, maxBytes } = settings;
  const whole: GroundPart = { x: 0, y: 0, width: size.width / scale, height: size.height / scale, color };
  const all = color === undefined ? ground : [whole, ...ground];
  const { image, width, height } = all[0];
  const isOneImage =
    all.length === 1 && image !== undefined && width === whole.width && height === whole.height;
  const parts = all.map((part) => writePart(part, scale));
  const { texture, full } = writeWithin(maxBytes, parts.length, (count) => {
    if (count === 0) return text.texture;
    const under = isOneImage ? resizedTo(image, size) : combineHead(size) + parts.slice(0, count).join("");
    return `${under}^(${text.texture})`;
  });
  return { texture, full: full || text.full };
}
