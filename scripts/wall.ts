// Photographs the README's wall of real mods' signs, without and with the pack.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePng } from "../src/node/png.js";
import { cropWall, photograph } from "../test/engine/photograph.js";
import { toLua } from "../test/support/lua.js";
import type { Peers } from "../test/support/peers.js";
import { signMods, WRITERS } from "../test/support/sign-mods.js";
import { sharp } from "../tools/generator/raster/sharp.js";

const DISTANCE = 2.4;
const GREEN = "basic_signs:sign_wall_steel_green";

/** Each sign's mod, its text and any other node than the usual one, from the top left in rows of four. */
const SIGNS = [
  ["display_api", "Welcome to the big town of Spawn"],
  ["display_api", "ようこそ\n欢迎光临\n환영합니다"],
  ["display_api", "स्वागत है\nவணக்கம்\nمرحبا بكم"],
  ["display_api", "Đến chợ\n🏠👍🏽🇧🇷\n← ★ →"],
  ["signs_lib", "مرحبا بكم\nשלום עולם\nยินดีต้อนรับ", GREEN],
  ["signs_lib", "#eकिताबें ^c\nधन्यवाद 🙂\nস্বাগতম", GREEN],
  ["signs_lib", "鉱山 광산 矿洞\nΟρυχείο\n🔥💎🌲", GREEN],
  ["signs_lib", "It’s Bob’s shop\n“Tea” for 5 €…", GREEN],
  ["mcl_signs", "Chợ Bến Thành\n欢迎来到村庄\nمرحبا بكم"],
  ["mcl_signs", "Shop 🛒 open\nस्वागत है\n🍎 🥕 5 €"],
  ["digilines", "Температура | 21 °C | Всё хорошо"],
  ["digilines", "Power ⚡ 80% | 温度 21度"],
];

const SCENE = `for at, sign in ipairs(${toLua(SIGNS)}) do
  writers[sign[1]](vector.new((at - 1) % 4 - 2, 1 - math.floor((at - 1) / 4), 0), sign[2], sign[3])
end
player:set_pos(player:get_pos():offset(-0.5, 0, 0))
wait(2)`;

/** `work` is a folder to put things into. */
export async function photographWall(peers: Peers, pack: string, work: string): Promise<void> {
  mkdirSync(join(work, "beneath"));
  const { SIGNS_LIB_MODS, MCL_SIGNS_MODS } = signMods(peers, join(work, "beneath"));
  const mods = [...SIGNS_LIB_MODS, ...MCL_SIGNS_MODS, peers("display_modpack"), peers("digilines")];
  for (const [name, more] of Object.entries({ before: [], after: [pack] })) {
    const setup = { mods: [...mods, ...more], lua: WRITERS, depends: ["mcl_signs"] };
    const { photographs } = await photograph(setup, [{ lua: SCENE, distance: DISTANCE }], [1600, 1000]);
    const png = encodePng(cropWall(photographs[0], DISTANCE, 0, 0, 4.2, 3.15));
    writeFileSync(`docs/images/${name}.png`, await sharp()(png).png({ palette: true, dither: 0 }).toBuffer());
  }
}
