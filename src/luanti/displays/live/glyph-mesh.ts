// Shows a texture on an upright sprite's entity as a mesh, with a material for each glyph.

import { BLANK_TEXTURE } from "../../font_api/font.js";
import { hasRoom } from "../room.js";
import { cornerBone, CORNERS, glyphBone, MESH_GLYPHS, meshFile, NODE } from "./meshes.js";
import { splitTexture } from "./split.js";

/** A glyph's texture is a square whose side is a multiple of this, so that few sizes of each glyph are ever made. */
const CELL_STEP = 8;
/** A clear edge keeps the ink of one side of a square from showing at the other. It is at most this wide. */
const EDGE = 2;
/** Each square starts at an even pixel of the whole texture, so that its mipmap joins the same pixels as a sprite's. */
const edgeBefore = (start: number): number => EDGE - (Math.abs(start) % 2);

/** Glyphs stand this far before a ground, so that the two never flicker. */
const GAP = 0.02;

interface Point {
  readonly x: number;
  readonly y: number;
}

export class GlyphMesh {
  /** The side of a glyph's texture and the mesh only grow, since a change of either has clients build the entity anew. */
  private cell = 0;
  private glyphs = 0;
  /** The engine sends all bones again whenever one is set, so those that stay where they are are not set. */
  private readonly bones: Record<string, Position | undefined> = {};

  /**
   * Moves the bones, and gives the properties that show the texture at that size. It gives nothing where no mesh can, or
   * where the entity has no room for the textures. `glyphSide` is the longest side of any glyph's image.
   */
  show(object: ObjectRef, texture: string, glyphSide: number, size: Point): Properties | undefined {
    const split = splitTexture(texture);
    const count = MESH_GLYPHS.find((most) => most >= Math.max(this.glyphs, split?.glyphs.length ?? Infinity));
    if (split === undefined || count === undefined) return undefined;
    const { width, height, ground = BLANK_TEXTURE.texture, glyphs } = split;
    // A mod's own line that is too long is cut off at the edge, which a mesh cannot do.
    if (glyphs.some(({ x }) => x < -EDGE || x >= width - EDGE)) return undefined;
    const cell = Math.max(this.cell, CELL_STEP * Math.ceil((glyphSide + 2 * EDGE) / CELL_STEP));
    const textures = [
      ground,
      ...glyphs.map(
        ({ x, y, image }) => `[combine:${cell}x${cell}:${edgeBefore(x)},${edgeBefore(y)}=${image}`,
      ),
    ];
    while (textures.length <= count) textures.push(BLANK_TEXTURE.texture);
    // Each string of the message has two bytes for its length.
    if (
      !hasRoom(
        object,
        textures.reduce((sum, each) => sum + each.length + 2, 0),
      )
    )
      return undefined;

    this.cell = cell;
    this.glyphs = count;
    const gap = split.ground === undefined ? 0 : GAP;
    const unit = NODE / cell;
    CORNERS.forEach(({ x, y }, at) =>
      this.move(object, cornerBone(at), (x * (unit * width - NODE)) / 2, (y * (unit * height - NODE)) / 2),
    );
    glyphs.forEach(({ x, y }, at) => {
      const left = unit * (x - edgeBefore(x) - width / 2);
      const top = unit * (height / 2 - y + edgeBefore(y));
      this.move(object, glyphBone(at, false), left, top, -gap);
      this.move(object, glyphBone(at, true), -left, top, gap);
    });
    const scale = { x: (size.x * cell) / width, y: (size.y * cell) / height, z: 1 };
    return { visual: "mesh", mesh: meshFile(count), textures, visual_size: scale, backface_culling: true };
  }

  private move(object: ObjectRef, bone: string, x: number, y: number, z = 0): void {
    const last = this.bones[bone];
    if (last?.x === x && last.y === y && last.z === z) return;
    const position = { x, y, z };
    this.bones[bone] = position;
    if (object.set_bone_override === undefined)
      object.set_bone_position(bone, position, { x: 0, y: 0, z: 0 });
    else object.set_bone_override(bone, { position: { vec: position, absolute: true } });
  }
}
