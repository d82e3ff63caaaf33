#include "puzzles/roster/exchange/exchange.h"

guint32 roster_shift_rgb(const Roster *roster, HnValue value) {
  /* Pale enough for dark text, and of differing lightness so that they part in grey print too. */
  static const guint32 palette[] = {0xf9e27d, 0x99c1f1, 0xb48ad6, 0x8fe0a4, 0xffbe6f, 0xf6a1a8,
                                    0x7fd4d0, 0xcdab8f, 0xc5dd6e, 0xe3a7e0, 0x8fa8d8, 0xc0bfbc};
  const RosterShift *shift = roster_shift(roster, value);
  if (shift->colour != NULL && shift->colour[0] == '#')
    return g_ascii_strtoull(shift->colour + 1, NULL, 16) & 0xffffff;
  if (shift->role != ROSTER_ROLE_WORK)
    return shift->role == ROSTER_ROLE_BREAK ? 0xdeddda : 0xffbe6f;
  guint nth = 0;
  for (HnValue before = 1; before < value; before++)
    nth += roster_shift(roster, before)->role == ROSTER_ROLE_WORK;
  /* A day's first activity should not look like its lunch. */
  return palette[(nth + (roster->shape == ROSTER_DAY)) % G_N_ELEMENTS(palette)];
}
