/* A workbook stores dates and times as numbers. Only a cell's format tells them apart. */
#pragma once

#include <glib.h>

typedef struct NumberFormats NumberFormats;

NumberFormats *number_formats_new(void);
void number_formats_free(NumberFormats *formats);

/* Gives an ID a code such as "d mmm yyyy". Other IDs are the built-in ones. */
void number_formats_define(NumberFormats *formats, guint id, const char *code);

/* Counts days from 1904, as old Macs did. */
void number_formats_use_1904(NumberFormats *formats);

/* Each is a new string, spelt as in a Table. */
char *number_formats_text(const NumberFormats *formats, guint id, double number);
char *number_text_plain(double number, gboolean as_percentage);
char *number_text_of_time(double days, gboolean is_elapsed);
char *number_text_of_date(guint32 date, guint minutes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NumberFormats, number_formats_free)
