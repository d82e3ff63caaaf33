/* The words that rotas are made of, in the widely used languages. */
#pragma once

#include <glib.h>

typedef enum {
  /* Headings */
  TERM_NAME = 1 << 0,
  TERM_FIRST_NAME = 1 << 1,
  TERM_SURNAME = 1 << 2,
  TERM_ID = 1 << 3,
  TERM_GRADE = 1 << 4,
  TERM_GROUP = 1 << 5,
  TERM_CONTRACT = 1 << 6,
  TERM_HOURS = 1 << 7,
  TERM_TOTAL = 1 << 8,
  TERM_NOTES = 1 << 9,
  TERM_DATE = 1 << 10,
  TERM_WEEK = 1 << 11,
  TERM_START = 1 << 12,
  TERM_END = 1 << 13,
  TERM_SHIFT = 1 << 14,
  TERM_POST = 1 << 15,
  TERM_TIME = 1 << 16,
  TERM_BREAK = 1 << 17,
  TERM_KEY = 1 << 18,

  /* Kinds of staff */
  TERM_STAFF = 1 << 19,
  TERM_BANK = 1 << 20,
  TERM_STUDENT = 1 << 21,

  /* What stands in the cells */
  TERM_DUTY = 1 << 22,
  TERM_STUDY = 1 << 23,
  TERM_OFF = 1 << 24,
  TERM_LEAVE = 1 << 25,
  TERM_ABSENT = 1 << 26,
  TERM_NOBODY = 1 << 27,
  TERM_OPEN = 1 << 28,
  TERM_TICK = 1 << 29,
} Term;

typedef guint32 Terms;

#define TERMS_OF_PERSON (TERM_NAME | TERM_FIRST_NAME | TERM_SURNAME)
#define TERMS_OF_REST (TERM_OFF | TERM_LEAVE | TERM_ABSENT)

/* Each takes a table_key(). The first is for all of it, the second for any of its longer words. */
Terms terms_of(const char *key);
Terms terms_within(const char *key);

/* What an abbreviation such as "a/l" stands for, translated; or NULL. */
const char *leave_spelt_out(const char *key);
