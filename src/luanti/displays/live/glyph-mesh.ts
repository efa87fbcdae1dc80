// Shows a text on an upright sprite's entity as a mesh: a ground, and a square for each glyph that changes.

import { BLANK_TEXTURE } from "../../font_api/font.js";
import { hasRoom } from "../room.js";
import { Ground } from "./ground.js";
import { cornerBone, CORNERS, GROUNDS, MESH_SQUARES, meshFile, NODE, squareBone } from "./meshes.js";
import { Slots } from "./slots.js";
import type { Split, SplitGlyph } from "./split.js";

/**
 * Squares start at multiples of these pixels, so a glyph that moves a little keeps its square. Both are even, so that a square's
 * mipmap joins the same pixels as a sprite's. A clear edge keeps the ink of one side of a square from showing at the other.
 */
const GRID = { x: 8, y: 2 };
const leftOf = ({ x }: SplitGlyph): number => GRID.x * Math.floor((x - 1) / GRID.x);
const topOf = ({ y }: SplitGlyph): number => GRID.y * Math.floor((y - 1) / GRID.y);

/** A square's side is a multiple of this, so that few sizes of each glyph are ever made. */
const SIDE_STEP = 8;
/** Squares stand this far before a filled ground, so that the two never flicker. */
const GAP = 0.02;

const MOST_SLOTS = MESH_SQUARES[MESH_SQUARES.length - 1];
const meshFor = (squares: number): number => MESH_SQUARES.find((most) => most >= squares) ?? MOST_SLOTS;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** One of the two grounds, with its size in squares. */
interface PlacedGround extends Point {
  readonly slot: number;
}

/** The properties that show a text, and the slots that have a texture in them. */
export interface Frame {
  readonly properties: Properties;
  readonly ground: PlacedGround;
  readonly squares: readonly number[];
  /** Whether its mesh is far larger than it needs, since the text before it took up the first slots. */
  readonly isWasteful: boolean;
}

function moveBone(object: ObjectRef, bone: string, x: number, y: number, z = 0): void {
  const position = { x, y, z };
  if (object.set_bone_override === undefined) object.set_bone_position(bone, position, { x: 0, y: 0, z: 0 });
  else object.set_bone_override(bone, { position: { vec: position, absolute: true } });
}

export class GlyphMesh {
  ground = new Ground();
  /** The ground of the last frame that was shown. */
  private lastGround: PlacedGround = { slot: 0, x: 1, y: 1 };
  private readonly grounds = new Slots(GROUNDS);
  private readonly squares = new Slots(MOST_SLOTS);
  /** The side of a square, in pixels. It only grows, since all squares have to move when it changes. */
  private side = 0;
  /** How many squares the mesh has, and how many it may have before it has to move a blank one again. */
  private count = 0;
  private preferred = 0;
  /** The textures of the last text's squares, by their side and their glyph's key. */
  private written: Record<string, string | undefined> = {};

  /** Moves blank slots into place for a text of that size. It gives nothing where the entity has no room for the textures. */
  prepare(object: ObjectRef, split: Split, size: Point): Frame | undefined {
    let glyphs = this.ground.update(split);
    let squares = this.placeSquares(object, split, glyphs);
    if (squares === undefined) {
      glyphs = this.ground.renew(split, []);
      squares = [];
    }
    // Without squares, a ground of any size can be stretched to the entity's. So an entity's first frame never waits.
    const ground = glyphs.length === 0 ? this.lastGround : this.placeGround(object, split);
    // A change of the mesh has clients build the entity anew, so it gets smaller only by a large step.
    this.count = Math.max(meshFor(Math.max(0, ...squares) + 1), Math.min(this.count, this.preferred));

    const textures: string[] = [];
    while (textures.length < GROUNDS + this.count) textures.push(BLANK_TEXTURE.texture);
    textures[ground.slot] = this.ground.texture;
    const written: GlyphMesh["written"] = {};
    for (let at = 0; at < glyphs.length; at++) {
      const glyph = glyphs[at];
      const key = `${this.side} ${split.key} ${glyph.key}`;
      written[key] =
        this.written[key] ??
        split.writeSquare(glyph, this.side, glyph.x - leftOf(glyph), glyph.y - topOf(glyph));
      textures[GROUNDS + squares[at]] = written[key];
    }
    this.written = written;
    // Each string of the message has two bytes for its length.
    const bytes = textures.reduce((sum, each) => sum + each.length + 2, 0);
    if (!hasRoom(object, bytes)) return undefined;
    const scale = { x: size.x / ground.x, y: size.y / ground.y, z: 1 };
    const properties = {
      visual: "mesh",
      mesh: meshFile(this.count),
      textures,
      visual_size: scale,
      backface_culling: true,
    };
    return { properties, ground, squares, isWasteful: this.count > 3 * this.preferred };
  }

  /** Whether a ground is free to be moved. Neither is, in a step that has shown both. */
  canPrepare(): boolean {
    return this.grounds.hasBlank();
  }

  /** Whether the bones of a frame reach the clients no later than properties that are set now. */
  isReady({ ground, squares }: Frame): boolean {
    return this.grounds.areSent([ground.slot]) && this.squares.areSent(squares);
  }

  noteShown({ ground, squares }: Frame): void {
    this.lastGround = ground;
    this.grounds.show([ground.slot]);
    this.squares.show(squares);
  }

  /** For when the entity is a sprite again. Its bones stay where they are. */
  reset(): void {
    this.ground = new Ground();
    this.squares.show([]);
  }

  private placeSquares(object: ObjectRef, split: Split, glyphs: readonly SplitGlyph[]): number[] | undefined {
    for (const { width, height } of glyphs) {
      const side = Math.max(width + GRID.x + 1, height + GRID.y + 1);
      this.side = Math.max(this.side, SIDE_STEP * Math.ceil(side / SIDE_STEP));
    }
    const wanted = meshFor(1.5 * glyphs.length);
    if (wanted > this.preferred || 2 * wanted < this.preferred) this.preferred = wanted;
    const unit = NODE / this.side;
    const gap = split.isFilled ? GAP : 0;
    const corners = glyphs.map((glyph) => ({
      x: unit * (leftOf(glyph) - split.width / 2),
      y: unit * (split.height / 2 - topOf(glyph)),
    }));
    return this.squares.take(
      corners.map(({ x, y }) => `${x} ${y} ${gap}`),
      this.preferred,
      (slot, at) => {
        const { x, y } = corners[at];
        moveBone(object, squareBone(slot, false), x, y, -gap);
        moveBone(object, squareBone(slot, true), -x, y, gap);
      },
    );
  }

  private placeGround(object: ObjectRef, { width, height }: Split): PlacedGround {
    const size = { x: width / this.side, y: height / this.side };
    const [slot] = this.grounds.take([`${size.x} ${size.y}`], GROUNDS, (blank) =>
      CORNERS.forEach(({ x, y }, at) =>
        moveBone(object, cornerBone(blank, at), (x * NODE * (size.x - 1)) / 2, (y * NODE * (size.y - 1)) / 2),
      ),
    ) as number[];
    return { slot, ...size };
  }
}
