// A worker as the generator's host.

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { Buffer } from "buffer";
import * as fflate from "fflate";
import * as fontkit from "fontkit";
import iconv from "iconv-lite";
import { deflate, Inflate } from "pako";
import aliases from "unicode-property-value-aliases-ecmascript";
import schema from "../../signfont.schema.json" with { type: "json" };
import { SignfontError } from "../../src/core/base/errors.js";
import { type Host, setHost } from "../../src/portable/host.js";
import { buildLine } from "./build-line.js";
import { sortFiles } from "./dropped-files.js";
import { loadFreeType } from "./freetype.js";
import type { Request } from "./messages.js";

export function needsCommand(source: string[]): SignfontError {
  const cause = `This page cannot read ${source.join(", ")}, since it reads no images`;
  return new SignfontError("BAD_FONT_FILE", `${cause}. The command can: ${buildLine({ source })}`);
}

const inflate: Host["inflate"] = (bytes, _format, most) => {
  const stream = new Inflate();
  const chunks: Uint8Array[] = [];
  let length = 0;
  const tooLong = new Error();
  stream.onData = (chunk: Uint8Array) => {
    chunks.push(chunk);
    if ((length += chunk.length) > most) throw tooLong;
  };
  try {
    stream.push(bytes, true);
  } catch (error) {
    if (error === tooLong) return undefined;
    throw error;
  }
  if (stream.err !== 0) throw new Error(stream.msg);
  return Buffer.concat(chunks);
};

interface Woff2 {
  onRuntimeInitialized?: () => void;
  decompress?: (bytes: Uint8Array) => Uint8Array | false;
}

/** Outside Node, wawoff2's script exports nothing, and fills in an object named `Module` instead. */
async function loadWoff2(script: Uint8Array): Promise<object> {
  const module: Woff2 = {};
  await new Promise<void>((resolve) => {
    module.onRuntimeInitialized = resolve;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    const run = new Function("Module", "fetch", new TextDecoder().decode(script)) as (
      own: Woff2,
      fetch: unknown,
    ) => void;
    // It tries to fetch its own data: URL, which the page's policy forbids, and decodes that itself once the fetch fails.
    run(module, () => Promise.reject(new Error("The page fetches nothing.")));
  });
  return {
    decompress(bytes: Uint8Array): Uint8Array {
      const unpacked = module.decompress?.(bytes);
      if (unpacked === undefined || unpacked === false) throw new Error("ConvertWOFF2ToTTF failed");
      return unpacked;
    },
  };
}

export async function startHost(request: Request): Promise<void> {
  const { parts } = request;
  const packages: Record<string, unknown> = {
    fflate,
    fontkit,
    "iconv-lite": iconv,
    "signfont/signfont.schema.json": schema,
    "unicode-property-value-aliases-ecmascript": aliases,
    "@julusian/freetype2": await loadFreeType(parts["freetype.wasm"]),
    wawoff2: await loadWoff2(parts["woff2.js"]),
  };
  // HarfBuzz takes its WebAssembly only by fetching it, and nothing else here fetches.
  self.fetch = () =>
    Promise.resolve(
      new Response(parts["harfbuzz.wasm"], { headers: { "Content-Type": "application/wasm" } }),
    );
  setHost({
    load(name) {
      if (name in packages) return packages[name];
      throw needsCommand(sortFiles(request.files).sources);
    },
    deflate,
    inflate,
    sha256: (content) => bytesToHex(sha256(typeof content === "string" ? utf8ToBytes(content) : content)),
  });
}
