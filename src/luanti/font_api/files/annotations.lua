---@meta
-- Types for the Lua language server. The game never runs this file.

---@class font_api.Style
---@field lines? number Keeps the first so many lines.
---@field max_lines? number
---@field halign? "left"|"center"|"right"|"start"|"end"
---@field valign? "top"|"middle"|"center"|"bottom"
---@field color? string A ColorString. Without one the ink is black.
---@field wrap? boolean Breaks lines that are too wide.
---@field ellipsis? boolean Marks text that is cut.
---@field fit? boolean Enlarges the texture until all the text shows.
---@field padding? number
---@field letter_spacing? number
---@field tab_size? number
---@field outline? string A ColorString.
---@field shadow? string A ColorString.
---@field fill? string A ColorString.
---@field direction? "auto"|"ltr"|"rtl"
---@field max_bytes? number The longest string allowed.
---@field inline? boolean Puts the pixels into the string.
---@field fine? boolean Doubles the texture's sides where a fine font is used. A display does so by default.
---@field scale? integer How many times as large the cells of a table are drawn, from 1 to 4.

---What `set_text` takes, or an entry of a node's `display_entities`. There, `meta_<key>` names the node meta that holds a sign's own value of any key.
---@class font_api.Display: font_api.Style
---@field size { x: number, y: number } The entity's size, in nodes.
---@field aspect_ratio? number
---@field columns? number For a fixed-width font.
---@field keep_shape? boolean Draws letters near their true shape, and emoji round. The pack does so by default.
---@field fit_text? boolean Wraps and shrinks a text that would be clipped. The default is the setting font_api.fit_text.
---@field live? boolean Whether it always draws only the glyphs that change, or never. By default it does while it gets ever new texts.
---@field font_name? string
---@field meta_text? string The node meta that holds the text.
---@field [string] any

---Each of these comes from the cell, else from its column, else from the style.
---@class font_api.CellStyle
---@field halign? "left"|"center"|"right"|"start"|"end"
---@field valign? "top"|"middle"|"center"|"bottom"
---@field color? string
---@field fill? string A ColorString behind the cell.
---@field wrap? boolean Breaks a text that is too wide. Otherwise it ends with an ellipsis.
---@field scale? integer From 1 to 4.
---@field direction? "auto"|"ltr"|"rtl"

---@class font_api.TableColumn: font_api.CellStyle
---@field width? number In pixels. By default the column is as wide as its widest cell.
---@field grow? boolean Takes a share of the width that is left over, and gives way first.

---@class font_api.TableCell: font_api.CellStyle
---@field text? string|number
---@field image? string Any texture string. It is drawn as a square of the line's height.
---@field span? integer How many columns the cell takes.

---@class font_api.Table
---@field columns? font_api.TableColumn[]
---@field rows (string|number|font_api.TableCell)[][]
---@field gap? number The pixels between two columns.
---@field direction? "auto"|"ltr"|"rtl" "rtl" puts the first column on the right.

---@class font_api.Definition
---@field height number
---@field widths table<integer, number> Advances by code point. Entry 0 is the glyph of unknown characters.
---@field margintop? number
---@field marginbottom? number
---@field linespacing? number
---@field default? boolean
---@field baseline? number
---@field antialias? boolean
---@field offsets? table<integer, number>
---@field overhangs? table<integer, number>
---@field blanks? integer[]
---@field ink_tops? table<integer, number>
---@field ink_bottoms? table<integer, number>
---@field ink_boxes? number[][]
---@field kerning? [string, string, number][]
---@field sheets? { columns: integer, rows: integer, runs: integer[] }
---@field inline? boolean
---@field fine? boolean
---@field stretch? number
---@field pictures? integer[]
---@field sequences? table<string, integer>
---@field shaping? fun(): table[]

---@class font_api.NamedDefinition: font_api.Definition
---@field name string

---@class font_api.Glyph
---@field code_point integer
---@field font string
---@field image string
---@field x number
---@field y number
---@field advance number
---@field color? string

---@class font_api.Line
---@field text string
---@field x number
---@field y number
---@field width number
---@field height number
---@field direction "ltr"|"rtl"
---@field glyphs font_api.Glyph[]

---@class font_api.Layout
---@field width number
---@field height number
---@field scale integer The texture's pixels for each one of this layout.
---@field lines font_api.Line[]
---@field glyphs font_api.Glyph[]
---@field missing integer[]
---@field truncated boolean
---@field translucent boolean Whether an entity needs `use_texture_alpha` for it.

---@class font_api.Font: font_api.NamedDefinition
---@field fixedwidth? number
local Font = {}

---Gives a font that is not registered.
---@param definition font_api.NamedDefinition
---@return font_api.Font?
function Font:new(definition) end

---@param text string|font_api.Table|nil
---@param width number
---@param height number
---@param style? font_api.Style
---@return string texture
function Font:render(text, width, height, style) end

---@param text string|font_api.Table|nil
---@param width number
---@param height number
---@param style? font_api.Style
---@return font_api.Layout
function Font:layout(text, width, height, style) end

---@param line string
---@param style? font_api.Style
---@return number
function Font:get_width(line, style) end

---Gives the least size at which `render` in that style shows all the text, or the height that it has at a width.
---@param text string|font_api.Table|nil
---@param style? font_api.Style
---@param width? number
---@return integer width
---@return integer height
function Font:measure(text, style, width) end

---Gives the code points of a text that neither the font nor a fallback has, each once.
---@param text string?
---@return integer[]
function Font:missing(text) end

---@param lines? number
---@return number
function Font:get_height(lines) end

---@param code_point integer
---@return number
function Font:get_char_width(code_point) end

---@param text string
---@return integer? code_point
---@return string rest
function Font:get_next_char(text) end

---@param line string
---@param width number
---@param x number
---@param y number
---@return string parts
function Font:make_line_texture(line, width, x, y) end

---@param text string
---@param width number
---@param height number
---@param lines? number
---@param halign? string
---@param valign? string
---@param color? string
---@return string texture
function Font:make_text_texture(text, width, height, lines, halign, valign, color) end

---@class font_api
---@field name string
---@field path string
---@field signfont_format integer Stock font_api has no such field.
---@field S fun(text: string, ...: string): string
---@field Font font_api.Font
---@field registered_fonts table<string, font_api.Font>
---@field registered_fonts_number integer
font_api = {}

font_lib = font_api

---@param name string
---@param definition font_api.Definition
---@return font_api.Font?
function font_api.register_font(name, definition) end

---Gives the default font for an absent or unknown name.
---@param name? string
---@return font_api.Font?
function font_api.get_font(name) end

---@return string?
function font_api.get_default_font_name() end

---@param pos { x: number, y: number, z: number }
---@param object userdata
function font_api.on_display_update(pos, object) end

---Puts a text on any entity, through the cache and the queue.
---@param object userdata
---@param text string|font_api.Table|nil
---@param display font_api.Display
function font_api.set_text(object, text, display) end

---@param player userdata|string
---@param pos { x: number, y: number, z: number }
---@param callback? fun(player_name: string, pos: table)
function font_api.show_font_list(player, pos, callback) end

---Turns the colour and arrow codes that players type into what `render` draws.
---@param text string
---@return string
function font_api.expand_codes(text) end

---Gives the settings that the server's owner has not set.
---@param defaults { default_font?: string, fallback_font?: string, fit_text?: boolean, live_displays?: boolean }
function font_api.set_defaults(defaults) end
