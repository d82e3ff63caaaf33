/* A ditto mark stands for what is written for the day before, or in the line above. */
#include "puzzles/roster/layout/survey.h"

#include <glib/gi18n.h>

void block_follow_dittos(const DayBlock *block) {
  /* Along a person's row it may as well mean the person above, so there it is asked about. */
  if (block->layout == LAYOUT_PEOPLE_DOWN)
    return;
  Facing facing = block->facing;
  for (guint row = block->layout == LAYOUT_LIST ? 0 : block->body; row < block->end; row++) {
    for (guint i = 1; i < block->slots->len; i++) {
      const DaySlot *slot = block_slot(block, i);
      for (guint part = 0; part < MIN(slot->width, slot[-1].width); part++) {
        const Word *mark = word_at(facing, row, slot->column + part);
        const Word *before = word_at(facing, row, slot[-1].column + part);
        if (!mark->is_ditto || word_is_blank(before) || before->is_ditto)
          continue;
        reading_assume(facing.sheet->reading, place_at(facing, row, slot->column + part),
                       _("“%s” is read as “%s”."), mark->text, before->text);
        set_word_at(facing, row, slot->column + part, before);
      }
    }
  }
}
