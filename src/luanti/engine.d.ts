// The part of the engine's Lua API that the mods use. All of it is in 5.6, unless it says otherwise.

/** A table from a mod: nothing is known of its values. */
type ModTable = Record<string, unknown>;

interface Position {
  x: number;
  y: number;
  z: number;
}

interface NodeMeta {
  get_string(key: string): string;
  set_string(key: string, value: string): void;
}

interface Entity {
  name: string;
  object: ObjectRef;
  /** display_api notes here the node that an entity belongs to. */
  nodepos?: Position;
}

interface Properties {
  visual?: string;
  mesh?: string;
  textures?: string[];
  visual_size?: unknown;
  use_texture_alpha?: boolean;
  backface_culling?: boolean;
}

interface ObjectRef {
  get_player_name(): string;
  get_look_dir(): Position;
  get_luaentity(): Entity | undefined;
  get_pos(): Position | undefined;
  /** Absent from the stand-ins that some mods pass for an entity, to catch its texture. */
  get_properties?(): ModTable | undefined;
  set_properties(properties: Properties): void;
  set_bone_position(bone: string, position: Position, rotation: Position): void;
  /** From 5.9 on, this takes the place of `set_bone_position`. */
  set_bone_override?(bone: string, override: { position: { vec: Position; absolute: boolean } }): void;
}

type Fields = Record<string, string | undefined>;

interface NodeDefinition extends ModTable {
  display_entities?: Record<string, ModTable | undefined>;
  on_receive_fields?: (
    this: void,
    pos: Position,
    formName: string,
    fields: Fields,
    player: ObjectRef,
  ) => void;
}

interface Raycast {
  next(): { under: Position; intersection_point: Position } | undefined;
}

interface ChatCommand {
  params: string;
  description: string;
  privs: Record<string, boolean>;
  func: (this: void, playerName: string, argument: string) => LuaMultiReturn<[boolean, string | undefined]>;
}

interface EngineSettings {
  get(key: string): string | undefined;
  get_bool(key: string): boolean | undefined;
}

/** @noSelf */
interface Engine {
  registered_nodes: Record<string, NodeDefinition | undefined>;
  registered_entities: Record<string, ModTable | undefined>;
  registered_lbms: ModTable[];
  settings: EngineSettings;
  after(seconds: number, action: (this: void) => void): void;
  compress<Bytes>(data: Bytes, method: "deflate"): Bytes;
  decompress<Bytes>(data: Bytes, method: "deflate"): Bytes;
  encode_base64(data: string): string;
  get_dir_list(path: string, folders: boolean): string[];
  get_modnames(): string[];
  formspec_escape(text: string): string;
  get_current_modname(): string | undefined;
  get_meta(pos: Position): NodeMeta;
  get_modpath(name: string): string | undefined;
  get_node(pos: Position): { name: string };
  get_objects_inside_radius(pos: Position, radius: number): ObjectRef[];
  get_player_by_name(name: string): ObjectRef | undefined;
  get_translator(domain: string): (this: void, text: string, ...values: (string | number)[]) => string;
  get_us_time(): number;
  hash_node_position(pos: Position): number;
  is_protected(pos: Position, playerName: string): boolean;
  log(level: "error" | "warning" | "action", message: string): void;
  raycast(from: Position, to: Position, objects: boolean, liquids: boolean): Raycast;
  record_protection_violation(pos: Position, playerName: string): void;
  register_chatcommand(name: string, command: ChatCommand): void;
  register_globalstep(handler: (this: void, seconds: number) => void): void;
  register_on_mods_loaded(handler: (this: void) => void): void;
  register_on_leaveplayer(handler: (this: void, player: ObjectRef) => void): void;
  register_on_player_receive_fields(
    handler: (this: void, player: ObjectRef, formName: string, fields: Fields) => boolean,
  ): void;
  show_formspec(playerName: string, formName: string, formspec: string): void;
}

declare const minetest: Engine;

/** The build defines this at the top of the mod. */
declare const SIGNFONT_VERSION: string;

/** Only for the types of src/core/base/bytes.ts, which the Lua build leaves out. */
declare function btoa(text: string): string;
