/* What the readers of workbooks share. They say what each sheet holds, in any order, and this works
 * out what a spreadsheet would show of it. */
#pragma once

#include "puzzles/roster/exchange/table.h"

#define BOOK_MAX_LINES (1U << 20)

typedef struct Book Book;

Book *book_new(const Source *source);
void book_free(Book *book);

/* Counts bytes that are unpacked or repeated against TABLE_MAX_BYTES. */
gboolean book_spend(Book *book, gsize size, GError **error);

/* Each returns FALSE. */
gboolean book_fail_damaged(const Book *book, GError **error);
gboolean book_fail_locked(const Book *book, GError **error);

gboolean book_begin_sheet(Book *book, const char *name, GError **error);
gboolean book_end_sheet(Book *book, GError **error);
gboolean book_add_hidden_sheet(Book *book, const char *name, GError **error);

/* Lines count from 1, and columns from 0. Empty text is passed over. */
gboolean book_put(Book *book, guint line, guint column, const char *text, GError **error);
gboolean book_omit(Book *book, TableOmission omission, GError **error);
gboolean book_merge(Book *book, TableRange range, GError **error);
void book_hide_lines(Book *book, guint first, guint count);
void book_hide_columns(Book *book, guint first, guint count);

/* A cell's text, parted by whether it is struck out. */
typedef struct {
  GString *kept, *struck;
} RichText;

#define RICH_TEXT_INIT                                                                             \
  { g_string_new(NULL), g_string_new(NULL) }
void rich_text_clear(RichText *text);

typedef struct {
  const char *kept, *struck;
  gsize n_inherited; /* bytes at the start of `kept` that are in the cell's own font */
} CellString;

typedef struct {
  guint format; /* the ID of its number format */
  gboolean struck;
} CellStyle;

gboolean book_put_string(Book *book, guint line, guint column, const CellString *string,
                         CellStyle style, GError **error);

/* Makes a UTF-16 unit a valid character. TRUE if that took the next unit too. */
gboolean book_join_surrogates(gunichar *letter, gunichar next);

/* As tables_read(). */
GPtrArray *book_finish(Book *book, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Book, book_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RichText, rich_text_clear)
