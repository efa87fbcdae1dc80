// --chars-from reads the texts of translations, and not their comments or their syntax.

import { join } from "node:path";
import { expect, test } from "vitest";
import { recipeFor } from "../../tools/commands/recipe.js";
import { readTexts } from "../../tools/generator/characters/texts.js";
import { diskJob } from "../../tools/reader/job.js";
import { built } from "../support/built.js";
import { DEJAVU } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { scratch } from "../support/scratch.js";

const TR = "# textdomain: ж\n# ю=я\n\na@=b=ä@@@nö@\nü\nstray ш\n";
const PO = `# ж
msgid ""
msgstr "Language: ю\\n"

#: я.lua
msgctxt "ш"
msgid "a"
msgid_plural "b"
msgstr[0] "ä\\n"
  "\\"ö"
msgstr[1] "ü"

#~ msgid "щ"
`;

function charactersIn(files, named = Object.keys(files)[0]) {
  const warnings = [];
  const job = diskJob({ source: "", charsFrom: join(scratch(files), named) }, ({ message }) =>
    warnings.push(message),
  );
  const [{ text, hasPlaceholder }] = readTexts(job);
  return [[...new Set(text.replaceAll("\n", ""))].join(""), hasPlaceholder, ...warnings];
}

test.each([
  ["de.tr", TR, "a=bä@öü"],
  ["template.txt", TR, "a=bä@öü"],
  ["DE.PO", PO, 'abä"öü'],
  ["t.pot", PO, 'abä"öü'],
  ["signs.txt", "# a=@1", "# a=@1"],
])("%s gives its texts, however it is saved", (name, content, characters) => {
  for (const saved of [content, Buffer.from(`\ufeff${content.replaceAll("\n", "\r\n")}`, "utf16le")])
    expect(charactersIn({ [name]: saved })).toEqual([characters, false]);
});

test("a folder gives all its texts, and names the files that it leaves out", () => {
  const files = { "locale/a.tr": "x=é", "locale/b.po": 'msgid "x"\nmsgstr "ñ"', "locale/b.mo": "\0" };
  expect(charactersIn(files, "locale")).toEqual(["xéñ", false, expect.stringMatching(/Left out .*b.mo/)]);
  expect(() => charactersIn({ "locale/b.mo": "" }, "locale")).toThrow(errorOf("BAD_OPTION", /has no .tr/));
});

test.each([
  ["a.tr", "é @1=é @1", true],
  ["a.po", 'msgid "é"\nmsgstr "%d é"', true],
  ["a.tr", "é @@1=é 100% sure", false],
])("%s with %j makes a build add ASCII: %s", async (name, content, isAdded) => {
  const { definition } = await built(DEJAVU, { charsFrom: scratch({ [name]: content }), hinting: "none" });
  expect([0xe9 in definition.widths, 0x5a in definition.widths]).toEqual([true, isAdded]);
});

test("a change to a text of a folder makes a built mod out of date", () => {
  const recipeOf = (text) => recipeFor({ source: DEJAVU, charsFrom: scratch({ "de.tr": text }) });
  expect([recipeOf("a=b") === recipeOf("a=b"), recipeOf("a=b") === recipeOf("a=c")]).toEqual([true, false]);
});
