// What freetype.ts cannot call in FreeType itself: the library's handle, and the fields of its structures.

#include <ft2build.h>
#include FT_FREETYPE_H

static FT_Library library;
static long fields[12];

int open_face(const FT_Byte *bytes, long length, long index, FT_Face *face) {
  int error = library ? 0 : FT_Init_FreeType(&library);
  return error ? error : FT_New_Memory_Face(library, bytes, length, index, face);
}

void set_step(FT_Face face, long x, long y) {
  FT_Vector step = {x, y};
  FT_Set_Transform(face, NULL, &step);
}

int render_glyph(FT_Face face, int mode) { return FT_Render_Glyph(face->glyph, mode); }

// Gives the loaded glyph's image and advance, and the face's size, in the order that freetype.ts reads them.
long *fields_of(FT_Face face) {
  FT_GlyphSlot glyph = face->glyph;
  long *next = fields;
  *next++ = (long)glyph->bitmap.buffer;
  *next++ = glyph->bitmap.width;
  *next++ = glyph->bitmap.rows;
  *next++ = glyph->bitmap.pitch;
  *next++ = glyph->bitmap.pixel_mode;
  *next++ = glyph->bitmap_left;
  *next++ = glyph->bitmap_top;
  *next++ = glyph->metrics.horiAdvance;
  *next++ = FT_IS_SCALABLE(face);
  *next++ = face->size->metrics.ascender;
  *next++ = face->size->metrics.descender;
  *next++ = face->family_name != NULL;
  return fields;
}
