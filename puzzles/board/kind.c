#include "puzzles/board/kind.h"

#include "puzzles/battleships/battleships.h"
#include "puzzles/nonogram/nonogram.h"

const Kind *const *kinds(void) {
  static const Kind *const table[] = {
      &nonogram_kind,
      &battleships_kind,
      NULL,
  };
  return table;
}
