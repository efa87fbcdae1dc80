// What the font picker does: a choice sets the node's font, and closing leads back to where the player was.

import { describe } from "../../core/base/problems.js";
import { warn } from "./log.js";
import { CHOICE_PREFIX, offeredFonts, pickerForm } from "./picker-form.js";
import { getDefaultFontName } from "./registry.js";
import { hasMethod, toPosition } from "./values.js";

type Callback = (this: void, playerName: string, pos: Position) => void;

interface Visit {
  readonly pos: Position;
  readonly callback: Callback | undefined;
  /** The form that the player was shown. A client can send fields for any other, unasked. */
  form: string;
}

// An earlier font_api still answers the forms of its own name.
const MOD = minetest.get_current_modname() ?? "font_api";
const PICKER = `${MOD}:font_list`;
const NODE_FORM = `${MOD}:node`;
const CLOSING_SECONDS = 0.2;
const visits: Record<string, Visit | undefined> = {};

/** `player` is a player's object or name. */
export function showFontList(player: unknown, position: unknown, callback?: Callback): void {
  const name = hasMethod(player, "get_player_name") ? player.get_player_name() : (player ?? "");
  if (typeof name !== "string") return warn(`show_font_list needs a player, not ${describe(player)}.`);
  const pos = name === "" ? undefined : toPosition("show_font_list", position);
  if (pos === undefined) return;
  const copy = setmetatable({ x: pos.x, y: pos.y, z: pos.z }, getmetatable(pos));
  visits[name] = { pos: copy, callback: typeof callback === "function" ? callback : undefined, form: PICKER };
  const chosen = minetest.get_meta(pos).get_string("font");
  minetest.show_formspec(name, PICKER, pickerForm(chosen === "" ? getDefaultFontName() : chosen));
}

function choose(playerName: string, pos: Position, font: string): void {
  if (minetest.is_protected(pos, playerName)) {
    minetest.record_protection_violation(pos, playerName);
    return;
  }
  minetest.get_meta(pos).set_string("font", font);
  const displayApi = rawget(_G as ModTable, "display_api") as
    { update_entities: (this: void, pos: Position) => void } | undefined;
  displayApi?.update_entities(pos);
}

/** The client fills in "${key}" and the node's inventory only where it opened the form from the node itself. */
function nodeForm(pos: Position): string {
  const meta = minetest.get_meta(pos);
  const location = `nodemeta:${pos.x},${pos.y},${pos.z}`;
  let [form] = string.gsub(meta.get_string("formspec"), "(list%a*%[)context;", `%1${location};`);
  [form] = string.gsub(form, "(list%a*%[)current_name;", `%1${location};`);
  [form] = string.gsub(
    form,
    ";%${([%w_]+)}%]",
    (key) => `;${minetest.formspec_escape(meta.get_string(key))}]`,
  );
  return form;
}

function leavePicker(playerName: string, visit: Visit): void {
  // The player may have left, or opened another picker, in the meantime.
  if (visits[playerName] !== visit) return;
  const form = visit.callback === undefined ? nodeForm(visit.pos) : "";
  if (form === "") {
    visits[playerName] = undefined;
    visit.callback?.(playerName, visit.pos);
  } else {
    visit.form = NODE_FORM;
    minetest.show_formspec(playerName, NODE_FORM, form);
  }
}

export function onFields(player: ObjectRef, formName: string, fields: Fields): boolean {
  if (formName !== PICKER && formName !== NODE_FORM) return false;
  const name = player.get_player_name();
  const visit = visits[name];
  if (visit?.form !== formName) return true;

  if (formName === NODE_FORM) {
    if (fields.quit !== undefined) visits[name] = undefined;
    minetest.registered_nodes[minetest.get_node(visit.pos).name]?.on_receive_fields?.(
      visit.pos,
      "",
      fields,
      player,
    );
    return true;
  }
  const font = offeredFonts().find((each) => fields[CHOICE_PREFIX + each] !== undefined);
  if (font !== undefined) choose(name, visit.pos, font);
  // A client that has closed a form loses the next one if it comes within the same frame. So a button lets
  // the next form take the picker's place, and only Escape, which closes it anyway, has to wait.
  if (fields.quit !== undefined) {
    visit.form = "";
    minetest.after(CLOSING_SECONDS, () => leavePicker(name, visit));
  } else if (font !== undefined || fields.cancel !== undefined) {
    leavePicker(name, visit);
    // The client ignores this once it shows another form.
    if (visits[name] === undefined) minetest.show_formspec(name, PICKER, "");
  }
  return true;
}

export function onLeave(player: ObjectRef): void {
  visits[player.get_player_name()] = undefined;
}
