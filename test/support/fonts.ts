// Real font files, from npm packages.

import { fileURLToPath } from "node:url";

const inPackage = (path: string): string =>
  fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));
const fontsource = (name: string, file: string): string =>
  inPackage(`@fontsource/${name}/files/${name}-${file}`);

export const DEJAVU = inPackage("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
export const DEJAVU_MONO = inPackage("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf");
export const DEJAVU_ITALIC = inPackage("dejavu-fonts-ttf/ttf/DejaVuSerif-Italic.ttf");
export const PRESS_START = fontsource("press-start-2p", "latin-400-normal.woff");
export const SILKSCREEN = fontsource("silkscreen", "latin-400-normal.woff2");
export const UNIFONT = fontsource("unifont", "latin-400-normal.woff2");
export const NOTO_ARABIC = fontsource("noto-sans-arabic", "arabic-400-normal.woff2");
export const INTER = inPackage("@fontsource-variable/inter/files/inter-latin-wght-normal.woff2");
export const VT323 = fontsource("vt323", "latin-400-normal.woff2");
