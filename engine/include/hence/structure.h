/* What a caller knows of a model and its rules do not show. Counting (hence/counting.h) needs none
 * of it, but goes further with it. Like rules, it is declared before the model is first used. */
#pragma once

#include <hence/model.h>

HN_BEGIN_DECLS

/* The must `rule` counts cells of `column` that have one of `values`, and is no row's own rule.
 * That is plain from a sum with a least and cells in several rows, but not from one with a single
 * cell or none. */
void hn_model_declare_count(HnModel *model, guint rule, guint column, HnDomain values);

/* A shortage is narrowed, if it can be, to some `width` neighbouring columns, less those that are 0
 * in `columns` unless that is NULL. Bands are numbered from 0, and tried in that order. A model
 * that declares none has two: single columns, and all of them. */
void hn_model_declare_band(HnModel *model, guint width, const guint8 *columns);

/* The rows, end to end, are one cycle, and no rule is a row's own. */
void hn_model_declare_cycle(HnModel *model);

/* Rows are long stretches of time, in which value 0 is idleness and the rest come in unbroken
 * spells, as work does in shifts. The optimiser then builds rows from whole spells, if the rules
 * let it (docs/optimiser.md). */
void hn_model_declare_spells(HnModel *model);

/* A model with no rules, of the same grid as another, and of spells if that one is. */
HnModel *hn_model_new_like(const HnModel *model);

/* A promise about a must of a cycle: if a grid that meets it is read over and over, `dfa` never
 * gets stuck, and sooner or later begins every reading in one and the same state. That is so for an
 * automaton that watches the last few cells for a fault. All of its states accept. */
void hn_model_declare_loop(HnModel *model, guint rule, HnNfa *dfa);

HN_END_DECLS
