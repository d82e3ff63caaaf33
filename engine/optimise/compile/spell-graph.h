/* The automata of a long row, as a graph whose arcs are whole spells.
 *
 * Their product, position by position, would be far too large: it would pair every state inside a
 * spell with every state of the rules on runs and rest. But those rules are blind, and need only
 * know where a spell starts and ends. So what happens inside is left to an interior, and a node
 * here is a position at which a spell may start, with the automata's states there. */
#pragma once

#include "engine/optimise/compile/interior.h"

#include <hence/base.h>

#define MAX_SPELL 112 /* positions; a graph that would allow a longer one is inexact */

/* A spell from the node's position, unless `interior` is HN_NO_INDEX, and then idleness up to that
 * of `to`. */
typedef struct {
  guint to, interior, exit;
  guint16 length, amount;
  float cost; /* without the interior's */
} SpellArc;

typedef struct {
  guint position, first_arc;
} SpellNode;

/* Nodes rise by position. The first starts, and the last, which a spare follows, ends. */
typedef struct {
  VECTOR(SpellNode) nodes; /* none if no row is accepted */
  VECTOR(SpellArc) arcs;
  GPtrArray *interiors;
  guint n_additions; /* the most arcs on a path that can cost anything */
  gboolean inexact;  /* it lacks some rows that the automata accept */
} SpellGraph;

typedef struct {
  const Reading *readings; /* those that are not blind lie between walls, and overlap only wholly */
  guint n_readings, n_positions, n_values;
  const guint8 *walls; /* for each position: it is idle in any case */
  HnDomain counted;
  const HnDomain *domains; /* of the one row that it is for, or NULL */
} SpellRules;

/* NULL if it is interrupted. */
SpellGraph *hn_spell_graph_new(const SpellRules *rules, const HnLimits *limits);
void hn_spell_graph_free(SpellGraph *graph);
