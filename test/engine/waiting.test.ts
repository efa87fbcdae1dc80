import { OUR_MODS, standInMods } from "./stand-ins.js";
import { testWaiting } from "./waiting.js";

testWaiting("A mod's own signs", () => OUR_MODS, ["set_text", "plain", "framed"]);
testWaiting("Stand-ins for the served mods", () => [...OUR_MODS, ...standInMods()], [
  "digilines",
  "mcl_signs",
  "lcdlib",
  "signs_lib",
]);
