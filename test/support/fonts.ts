// Real font files, from npm packages.

import { fileURLToPath } from "node:url";

export const inPackage = (path: string): string =>
  fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));
export const fontsource = (name: string, subset = "latin", ending = "woff2"): string =>
  inPackage(`@fontsource/${name}/files/${name}-${subset}-400-normal.${ending}`);

export const DEJAVU = inPackage("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
export const DEJAVU_MONO = inPackage("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf");
export const DEJAVU_ITALIC = inPackage("dejavu-fonts-ttf/ttf/DejaVuSerif-Italic.ttf");
export const PRESS_START = fontsource("press-start-2p", "latin", "woff");
export const SILKSCREEN = fontsource("silkscreen");
export const UNIFONT = fontsource("unifont");
export const NOTO_ARABIC = fontsource("noto-sans-arabic", "arabic");
export const INTER = inPackage("@fontsource-variable/inter/files/inter-latin-wght-normal.woff2");
export const VT323 = fontsource("vt323");
export const JERSEY = fontsource("jersey-10");
export const PIXELIFY = fontsource("pixelify-sans");
export const DOT_GOTHIC = fontsource("dotgothic16", "japanese");
export const MONTSERRAT = inPackage(
  "@fontsource-variable/montserrat/files/montserrat-latin-wght-normal.woff2",
);
export const MATERIAL_ICONS = inPackage("material-icons/iconfont/material-icons.woff2");
