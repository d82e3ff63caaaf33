/* Drawing a new puzzle's regions: as paths, or as areas round the counted cells of its solution. */
#include "puzzles/custom/making.h"

#define SHORTEST_PATH 2
#define TURNS_PER_TEN 2
#define MOVES_PER_CELL 6 /* of a border, before a try is given up */
#define MOST_VIGOUR 8    /* regions that grow at different speeds make for an easier start */

enum { N_WAYS = 4 };

/* HN_NO_INDEX off the grid. */
static guint beside(const Document *document, guint cell, guint way) {
  static const int steps[N_WAYS][2] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
  guint row = cell / document->columns + (guint)steps[way % N_WAYS][0];
  guint column = cell % document->columns + (guint)steps[way % N_WAYS][1];
  return row < document->rows && column < document->columns ? row * document->columns + column
                                                            : HN_NO_INDEX;
}

static GArray *walk(const Making *making, guint cell, guint8 *taken) {
  const Document *document = &making->puzzle->document;
  guint length =
      SHORTEST_PATH + making_below(making, MAX(MAX(document->rows, document->columns) - 1, 1));
  guint way = making_below(making, N_WAYS);
  GArray *path = cells_new();
  while (cell != HN_NO_INDEX && path->len < length) {
    guint from = cell, first = way + (making_below(making, 10) < TURNS_PER_TEN);
    taken[from] = TRUE;
    g_array_append_val(path, from);
    cell = HN_NO_INDEX;
    for (guint i = 0; cell == HN_NO_INDEX && i < N_WAYS; i++) {
      guint next = beside(document, from, way = first + i);
      cell = next != HN_NO_INDEX && !taken[next] ? next : HN_NO_INDEX;
    }
  }
  return path;
}

/* Adds a cell that was left alone to the end of a path, if one ends beside it. */
static gboolean attach(const Custom *puzzle, guint cell) {
  for (guint i = 0; i < puzzle->regions->len; i++) {
    GArray *path = puzzle->regions->pdata[i];
    for (guint way = 0; way < N_WAYS; way++) {
      guint other = beside(&puzzle->document, cell, way);
      if (other == cell_at(path, 0) || other == cell_at(path, path->len - 1)) {
        g_array_insert_val(path, other == cell_at(path, 0) ? 0 : path->len, cell);
        return TRUE;
      }
    }
  }
  return FALSE;
}

void making_draw_paths(const Making *making) {
  const Custom *puzzle = making->puzzle;
  guint n_cells = document_n_cells(&puzzle->document);
  g_autofree guint8 *taken = g_malloc0(n_cells);
  for (guint cell = 0; cell < n_cells; cell++) {
    g_autoptr(GArray) path = taken[cell] ? NULL : walk(making, cell, taken);
    if (path == NULL || (path->len == 1 && attach(puzzle, cell)))
      continue;
    GArray *laid = cells_new();
    gboolean backwards = g_rand_boolean(making->random);
    for (guint i = 0; i < path->len; i++)
      g_array_append_val(laid, (guint){cell_at(path, backwards ? path->len - 1 - i : i)});
    g_ptr_array_add(puzzle->regions, laid);
  }
}

typedef struct {
  const Making *making;
  const Document *document;
  const CustomRule *count;
  guint n_cells;
  guint *owners; /* for each cell, one of the counted cells of its region */
} Map;

static gboolean is_counted_in(const Map *map, const HnValue *values, guint cell) {
  return hn_domain_has(map->count->counted, values[cell]);
}

static GArray *cells_of(const Map *map, guint owner, guint but) {
  GArray *cells = cells_new();
  for (guint cell = 0; cell < map->n_cells; cell++)
    if (map->owners[cell] == owner && cell != but)
      g_array_append_val(cells, cell);
  return cells;
}

/* Each counted cell starts a region, and they grow until they meet. */
static gboolean grow(const Map *map) {
  const Making *making = map->making;
  g_autofree guint *vigour = g_new(guint, map->n_cells);
  guint n_free = 0;
  for (guint cell = 0; cell < map->n_cells; cell++) {
    map->owners[cell] = is_counted_in(map, making->solution, cell) ? cell : HN_NO_INDEX;
    n_free += map->owners[cell] == HN_NO_INDEX;
    vigour[cell] = 1 + making_below(making, MOST_VIGOUR);
  }
  if (n_free == map->n_cells)
    return FALSE;
  while (n_free > 0) {
    guint cell = making_below(making, map->n_cells), owner = map->owners[cell];
    guint next = beside(map->document, cell, making_below(making, N_WAYS));
    if (owner == HN_NO_INDEX || next == HN_NO_INDEX || map->owners[next] != HN_NO_INDEX ||
        making_below(making, MOST_VIGOUR) >= vigour[owner])
      continue;
    map->owners[next] = owner;
    n_free--;
  }
  return TRUE;
}

/* Joins neighbours, in reading order, until each region has its count. */
static gboolean merge(const Map *map) {
  g_autofree guint *counts = g_new0(guint, map->n_cells);
  for (guint cell = 0; cell < map->n_cells; cell++)
    counts[cell] = map->owners[cell] == cell;
  for (guint cell = 0; cell < map->n_cells; cell++)
    for (guint way = making_below(map->making, N_WAYS), end = way + N_WAYS; way < end; way++) {
      guint next = beside(map->document, cell, way), owner = map->owners[cell];
      guint other = next != HN_NO_INDEX ? map->owners[next] : owner;
      if (other == owner || counts[owner] + counts[other] > map->count->least)
        continue;
      counts[owner] += counts[other];
      counts[other] = 0;
      for (guint each = 0; each < map->n_cells; each++)
        map->owners[each] = map->owners[each] == other ? owner : map->owners[each];
    }
  for (guint cell = 0; cell < map->n_cells; cell++)
    if (counts[cell] != 0 && counts[cell] != map->count->least)
      return FALSE;
  return TRUE;
}

/* Regions are numbered in the order of their first cells. */
static void write_regions(const Map *map) {
  GPtrArray *regions = map->making->puzzle->regions;
  g_autofree guint8 *written = g_malloc0(map->n_cells);
  g_ptr_array_set_size(regions, 0);
  for (guint cell = 0; cell < map->n_cells; cell++)
    if (!written[map->owners[cell]]) {
      written[map->owners[cell]] = TRUE;
      g_ptr_array_add(regions, cells_of(map, map->owners[cell], HN_NO_INDEX));
    }
}

/* Gives a cell that the solution does not count to the region beside it. If `other` counts it, that
 * is no solution any more. With NULL any cell will do. */
static gboolean move_border(const Map *map, const HnValue *other) {
  guint start = making_below(map->making, map->n_cells), way = making_below(map->making, N_WAYS);
  for (guint i = 0; i < map->n_cells * N_WAYS; i++) {
    guint cell = (start + i / N_WAYS) % map->n_cells, next = beside(map->document, cell, way + i);
    if (next == HN_NO_INDEX || map->owners[next] == map->owners[cell] ||
        is_counted_in(map, map->making->solution, cell) ||
        (other != NULL && !is_counted_in(map, other, cell)))
      continue;
    g_autoptr(GArray) rest = cells_of(map, map->owners[cell], cell);
    if (cells_are_connected(map->document, rest)) {
      map->owners[cell] = map->owners[next];
      return TRUE;
    }
  }
  return FALSE;
}

/* Do all rules over regions hold in the solution, and not just the count? */
static gboolean suits_the_solution(const Making *making) {
  g_autoptr(Board) board = board_new(&making->puzzle->document, NULL);
  return board != NULL && hn_model_holds(board->model, making->solution);
}

gboolean making_draw_regions(const Making *making, const CustomRule *count) {
  const Document *document = &making->puzzle->document;
  g_autofree guint *owners = g_new(guint, document_n_cells(document));
  Map map = {making, document, count, document_n_cells(document), owners};
  if (!grow(&map) || !merge(&map))
    return FALSE;
  for (guint move = 0;; move++) {
    write_regions(&map);
    if (!suits_the_solution(making))
      return FALSE;
    g_autofree HnValue *other =
        move < MOVES_PER_CELL * map.n_cells ? making_find_other(making) : NULL;
    if (other == NULL || (!move_border(&map, other) && !move_border(&map, NULL)))
      return TRUE;
  }
}
