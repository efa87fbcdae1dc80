// Keeps the shaper out of a server that never needs it. In the bundle, each of its modules becomes a string that is
// compiled when it is first required, and its entry point requires the rest only once one of its functions is called.

const MODULE = /^\["(core\.text\.shaping\.[\w-]+)"\] = function\(\.\.\.\) \n([^]*?)^ end,$/gm;
const ENTRY = "core.text.shaping.word";

const ENTRY_STAND_IN = `["${ENTRY}"] = function()
	return setmetatable({}, { __index = function(_, name)
		return function(...) return require("${ENTRY}.code")[name](...) end
	end })
end,
`;

export function deferShaper(bundle: string): string {
  return bundle.replace(MODULE, (_, name: string, code: string) => {
    const load = `function() return assert(loadstring([====[local require = ...\n${code}]====], "=${name}"))(require) end,`;
    return name === ENTRY ? `${ENTRY_STAND_IN}["${name}.code"] = ${load}` : `["${name}"] = ${load}`;
  });
}
