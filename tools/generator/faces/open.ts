// A font file to a face. Its kind is told by its content, never by its name.

import { Buffer } from "buffer";
import { SignfontError } from "../../../src/core/base/errors.js";
import { decodeText } from "../../../src/portable/decode-text.js";
import { host } from "../../../src/portable/host.js";
import { FONT_FILE, overLimit, TEXT_FONT, UNPACKED_FONT } from "../../../src/portable/limits.js";
import { messageOf } from "../../../src/portable/messages.js";
import { isPng } from "../../../src/portable/png-header.js";
import { damaged, readTables } from "../font-errors.js";
import type { Job } from "../job.js";
import { isBmFont, readBinaryTags, readTextTags } from "./bmfont-tags.js";
import { openBmFont } from "./bmfont.js";
import { entriesOfFolder, entriesOfZip, openDownload } from "./download.js";
import { endingRank } from "./endings.js";
import type { Face } from "./face.js";
import { isWindowsFont, openWindowsFont } from "./fon.js";
import { openGrid } from "./grid.js";
import { openHex } from "./hex.js";
import { openOpenType } from "./opentype.js";
import { openPictures } from "./pictures.js";
import { isPsf, openPsf } from "./psf.js";
import { isSfnt } from "./sfnt.js";
import { openBdf, openPcf } from "./x11.js";

const NOT_FONTS: [start: RegExp, what: string][] = [
  [
    /^7z\xbc\xaf|^Rar!|^\xfd7zXZ|^BZh|^.{257}ustar/s,
    "is an archive of another kind than zip. Unpack it, and name the font in it",
  ],
  [
    /^\s*<(!doctype\s+html|html|head|body|!--|meta|script)/i,
    "is a web page, not a font. Download the font itself, not the page about it",
  ],
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer, not a font. Fetch it with "git lfs pull"'],
  [
    /^(\x80\x01....)?%!(PS-AdobeFont|FontType1)/s,
    "is a PostScript Type 1 font. Convert it to OTF, for example with FontForge",
  ],
  [/^MZ/, "is a Windows program, or a 32-bit .fon. Convert the font to BDF, for example with FontForge"],
  [/^BMF[\x01\x02]/, "is a binary BMFont file of an old version. Export it again"],
  [/^BM.{4}\0\0\0\0/s, "is a BMP image. Save it as a PNG"],
];

/** What a font says of its licence is only a name and a link up to this length, and the text itself beyond it. */
const LONGEST_NOTICE = 1000;

function gunzip(bytes: Buffer, file: string): Buffer {
  let unpacked: Uint8Array | undefined;
  try {
    unpacked = host().inflate(bytes, "gzip", UNPACKED_FONT.bytes);
  } catch (error) {
    throw damaged(file, `its gzip does not unpack (${messageOf(error)})`);
  }
  if (unpacked === undefined) throw overLimit(file, UNPACKED_FONT);
  return Buffer.from(unpacked.buffer, unpacked.byteOffset, unpacked.length);
}

async function openBytes(bytes: Buffer, file: string, job: Job): Promise<Face> {
  const head = bytes.toString("latin1", 0, 512);
  if (isSfnt(bytes)) return openOpenType(bytes, file, job);
  if (head.startsWith("\x01fcp")) return openPcf(bytes, file);
  if (head.startsWith("BMF\x03")) return openBmFont(await readBinaryTags(bytes, file), file, job);
  if (isPsf(bytes)) return openPsf(bytes, file);
  if (isWindowsFont(bytes)) return openWindowsFont(bytes, file, job);
  if (isPng(bytes) || /^(GIF8|\xff\xd8\xff|RIFF....WEBP|II\*\0|MM\0\*)/s.test(head)) {
    return openGrid(bytes, file, job);
  }

  const start = decodeText(bytes.subarray(0, 8192), file);
  const isBdf = /^\s*(COMMENT.*\n\s*)*STARTFONT/.test(start);
  if (isBdf || isBmFont(start) || /^\s*(#.*\n\s*)*[\da-f]{4,6}:[\da-f]/i.test(start)) {
    if (bytes.length > TEXT_FONT.bytes) throw overLimit(file, TEXT_FONT);
    const text = decodeText(bytes, file);
    if (isBmFont(start)) return openBmFont(readTextTags(text, file), file, job);
    return isBdf ? openBdf(text, file, job) : openHex(text, file);
  }
  const what =
    NOT_FONTS.find(([pattern]) => pattern.test(head) || pattern.test(start))?.[1] ??
    "is not a font that signfont reads. Use TTF, OTF, TTC, WOFF, WOFF2, BDF, PCF, PSF, .fon, BMFont, .hex, a zip or a folder of them, a grid image, or a folder of pictures";
  throw new SignfontError("BAD_FONT_FILE", `${file} ${what}.`);
}

function openFile(bytes: Buffer, file: string, job: Job): Promise<Face> {
  if (bytes.length === 0)
    throw new SignfontError("BAD_FONT_FILE", `${file} is empty. Download or export it again.`);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return readTables(file, () => openBytes(isGzip ? gunzip(bytes, file) : bytes, file, job));
}

/** Gives one face, or the subsets of one where the source is a download. */
export async function openSource(source: string, job: Job): Promise<Face[]> {
  const { file, face = job.options.face } = job.locate(source);
  job.reading(file);
  const own = { ...job, options: { ...job.options, face } };
  const inFolder = job.list(file);
  if (inFolder?.some((each) => endingRank(each) >= 0) === true)
    return openDownload(entriesOfFolder(file, inFolder, job), file, own, openFile);
  if (inFolder !== undefined) return [openPictures(file, inFolder, job)];
  const bytes = job.read(file, FONT_FILE);
  if (/^PK[\x03\x05]/.test(bytes.toString("latin1", 0, 3)))
    return openDownload(await entriesOfZip(bytes, file), file, own, openFile);
  const opened = await openFile(bytes, file, own);
  if (opened.license.length > LONGEST_NOTICE) return [opened];
  const terms = [opened.license, ...job.licensesBeside(file)].filter((text) => text !== "");
  return [{ ...opened, license: terms.join("\n\n") }];
}

const WEIGHT_WORD = / (thin|(extra|ultra|semi|demi) ?(light|bold)|light|medium|bold|black|heavy)$/i;

/** Gives the faces of the first one's family, and how many styles those are. */
export function familyOf(faces: readonly Face[]): { members: Face[]; styles: number } {
  const members = faces.filter(
    ({ family }) =>
      family !== "" && family.replace(WEIGHT_WORD, "") === faces[0].family.replace(WEIGHT_WORD, ""),
  );
  return {
    members,
    styles: new Set(members.map(({ family, style, weight }) => [family, style, weight].join())).size,
  };
}

/** A pattern such as *.woff2 names every style of a family, and the first of those is seldom the one that was meant. */
export function warnOfMixedStyles(faces: readonly Face[], job: Job): void {
  const { styles } = familyOf(faces);
  if (styles <= 1) return;
  const { file, family, style } = faces[0];
  job.warn(
    `The sources are ${styles} styles of one family, and each character comes from the first that has it: ${file}, ` +
      `which is ${family} ${style}. Name the files of one style, or their folder to get its Regular.`,
  );
}
