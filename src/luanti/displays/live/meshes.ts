// What the mod and scripts/build-meshes.ts both know of the meshes.
//
// A mesh's first two materials are grounds, whose four corners each have a bone. One shows, while the other can be given
// the size of the next text. Each further material is one glyph: a square of one node for the front and another for the
// back, each with a bone at its top left corner.

export const GROUNDS = 2;

/** How many squares each mesh has. A player who arrives later gets at most 255 messages for an entity, one for each bone. */
export const MESH_SQUARES = [2, 4, 8, 14, 26, 52, 120];

/** A node's side in a mesh. */
export const NODE = 10;

/** A ground's corners, from its middle. */
export const CORNERS = [
  { x: -1, y: 1 },
  { x: 1, y: 1 },
  { x: 1, y: -1 },
  { x: -1, y: -1 },
];

export const meshFile = (squares: number): string => `signfont_squares_${squares}.b3d`;
export const cornerBone = (ground: number, corner: number): string => `c${ground}${corner}`;
export const squareBone = (square: number, isBack: boolean): string => `${isBack ? "b" : "f"}${square}`;
