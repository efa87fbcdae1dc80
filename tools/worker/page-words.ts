// The generator's messages name the command's flags. The page has controls in their place.

const CONTROLS: Record<string, string | undefined> = {
  name: "Name",
  size: "Size in pixels",
  face: "Face",
  instance: "Weight",
  hinting: "Hinting",
  stretch: "Stretch",
  fine: "Fine",
  antialias: "Soft edges",
  kerning: "Kerning",
  sheets: "Sheets",
};

/** A message that ends in a whole command keeps that. */
export function inPageWords(message: string): string {
  if (message.includes("npx signfont")) return message;
  return message
    .replace("from this folder", "from your files")
    .replace(/(--face chooses another):.*/, "$1.")
    .replace(/For more: --chars.*/, "Tick more of them to have those too.")
    .replace("choose the characters with --chars or --chars-from", "untick some scripts")
    .replace(/(?<=^| )--([a-z]+(?:-[a-z]+)*)/g, (flag, name: string) =>
      CONTROLS[name] === undefined ? `the command's ${flag}` : `“${CONTROLS[name]}”`,
    );
}
