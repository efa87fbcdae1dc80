import { testWaiting } from "../engine/waiting.js";
import {
  DIGILINES_MODS,
  DISPLAY_MODS,
  MCL_SIGNS_MODS,
  MINECLONIA_MODS,
  PACK,
  peer,
  SIGNS_LIB_MODS,
} from "./server.js";

testWaiting("display_modpack", () => [PACK, ...DISPLAY_MODS], ["display_api", "framed"]);
testWaiting("signs_lib", () => [PACK, ...SIGNS_LIB_MODS], ["signs_lib"]);
testWaiting("VoxeLibre", () => [PACK, ...MCL_SIGNS_MODS], ["mcl_signs"]);
testWaiting("Mineclonia", () => [PACK, ...MINECLONIA_MODS], ["mcl_signs"]);
testWaiting("digilines and lcdlib", () => [PACK, ...DIGILINES_MODS, peer("lcdlib")], ["digilines", "lcdlib"]);
