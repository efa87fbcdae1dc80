// Writes the meshes of live displays, in the format B3D. src/luanti/displays/live/meshes.ts says what they hold.

import {
  cornerBone,
  CORNERS,
  GROUNDS,
  MESH_SQUARES,
  meshFile,
  NODE,
  squareBone,
} from "../src/luanti/displays/live/meshes.js";

const NO_BRUSH = -1;

const integers = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);
const floats = (...values: number[]): Buffer => Buffer.from(Float32Array.from(values).buffer);

function chunk(tag: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(tag), integers(body.length), body]);
}

/** A node at the origin, neither scaled nor turned. */
const node = (name: string, ...parts: Buffer[]): Buffer =>
  chunk("NODE", Buffer.from(`${name}\0`), floats(0, 0, 0, 1, 1, 1, 1, 0, 0, 0), ...parts);
const bone = (name: string, vertices: number[]): Buffer =>
  node(name, chunk("BONE", ...vertices.flatMap((vertex) => [integers(vertex), floats(1)])));

/** Gives the eight vertices of a square's front and back. The back is turned round, so that it reads the same way. */
function square(left: number, top: number): Buffer[] {
  return [1, -1].flatMap((side) =>
    CORNERS.map(({ x, y }) => {
      const u = (1 + x) / 2;
      const v = (1 - y) / 2;
      return floats(side * (left + NODE * u), top - NODE * v, 0, u, v);
    }),
  );
}

function meshOf(squares: number): Buffer {
  const grounds = [...Array(GROUNDS).keys()];
  const numbers = [...Array(squares).keys()];
  const vertices = [...grounds.map(() => square(-NODE / 2, NODE / 2)), ...numbers.map(() => square(0, 0))];
  const materials = vertices.map((_, at) =>
    chunk(
      "TRIS",
      integers(NO_BRUSH, ...[0, 1, 2, 2, 3, 0, 4, 5, 6, 6, 7, 4].map((vertex) => 8 * at + vertex)),
    ),
  );
  // A corner's twin on the back is its neighbour in the same row.
  const corners = grounds.flatMap((ground) =>
    CORNERS.map((_, at) => bone(cornerBone(ground, at), [8 * ground + at, 8 * ground + 4 + (at ^ 1)])),
  );
  const bones = numbers.flatMap((number) =>
    [0, 1].map((side) =>
      bone(
        squareBone(number, side === 1),
        CORNERS.map((_, at) => 8 * (GROUNDS + number) + 4 * side + at),
      ),
    ),
  );
  // The vertices have no normals and no colours, and one pair of texture coordinates.
  const mesh = chunk(
    "MESH",
    integers(NO_BRUSH),
    chunk("VRTS", integers(0, 1, 2), ...vertices.flat()),
    ...materials,
  );
  return chunk("BB3D", integers(1), node("text", mesh, ...corners, ...bones));
}

export const buildMeshes = (): [file: string, bytes: Buffer][] =>
  MESH_SQUARES.map((squares) => [meshFile(squares), meshOf(squares)]);
