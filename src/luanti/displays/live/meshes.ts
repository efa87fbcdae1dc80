// What the mod and scripts/build-meshes.ts both know of the meshes.
//
// A mesh's first material is the ground, whose four corners each have a bone. Each further material is one glyph: a
// square of one node for the front and another for the back, each with a bone at its top left corner.

import { MOST_PARTS } from "../../../core/texture/write.js";

/** How many glyphs each mesh has. A player who arrives later gets at most 255 messages for an entity, one for each bone. */
export const MESH_GLYPHS = [12, 24, 40, 64, MOST_PARTS];

/** A node's side in a mesh. */
export const NODE = 10;

/** The ground's corners, from its middle. */
export const CORNERS = [
  { x: -1, y: 1 },
  { x: 1, y: 1 },
  { x: 1, y: -1 },
  { x: -1, y: -1 },
];

export const meshFile = (glyphs: number): string => `signfont_live_${glyphs}.b3d`;
export const cornerBone = (corner: number): string => `c${corner}`;
export const glyphBone = (glyph: number, isBack: boolean): string => `${isBack ? "b" : "f"}${glyph}`;
