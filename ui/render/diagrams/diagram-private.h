/* What the files that build, paint and write a diagram share. */
#pragma once

#include "ui/render/diagrams/candidates.h"
#include "ui/render/diagrams/diagram.h"
#include "ui/render/diagrams/placing.h"

#include <pango/pangocairo.h>

#define DIAGRAM_MARGIN 10.0
#define DIAGRAM_LINE 17.0   /* the height of a line of text */
#define DIAGRAM_LOOP 19.0   /* how far a loop rises above its node */
#define DIAGRAM_ENTRY 22.0  /* the arrow into the first node */
#define DIAGRAM_SAMPLE 34.0 /* a piece of arc in the key */
#define DIAGRAM_BADGE 14.0  /* the height of what is written over a node */
#define DIAGRAM_DOT_STYLE "  rankdir=LR;\n  node [shape=circle];\n"

typedef enum {
  ARC_LIVE,
  ARC_CUT,      /* all of its letters are ruled out */
  ARC_STRANDED, /* on no path, because of cuts elsewhere */
  N_ARC_STATES,
} ArcState;

typedef struct {
  guint number;
  gboolean accepts, dead, focused, hidden;
  char *label;    /* in place of the number, or NULL */
  char *badge;    /* written over it, or NULL */
  double stretch; /* how far its round ends are from its middle */
} DiagramNode;

typedef struct {
  HnDomain letters, allowed;
  gint cost;
  ArcState state;
  gboolean focused, hidden;
  guint edge; /* the first of the edges or transitions that it stands for */
} DiagramArc;

struct Diagram {
  Drawing drawing;
  Placing placing;
  DiagramNode *nodes; /* beside the placing's */
  DiagramArc *arcs;
  guint n_letters;
  GStrv letters, short_letters;
  GStrv positions; /* NULL for an automaton */
  guint n_positions;
  double *layers;                        /* the x of each */
  Candidates *candidates;                /* under each position's heading, or NULL */
  const char *state_names[N_ARC_STATES]; /* for the key, which leaves out one that is NULL */
  const char *badge_key;                 /* likewise */
  HnDomain *focus;
  char *key;    /* what the short letters stand for, or NULL */
  char *notice; /* painted in place of everything else, or NULL */
  double radius, top, key_top;
};

/* Text in the diagram's font, measured alike at any scale. */
PangoLayout *diagram_text_new(void);

/* A new label in Pango markup, with the letters that are ruled out struck through. */
char *diagram_arc_markup(const Diagram *diagram, const DiagramArc *arc);

/* A diagram is begun, given whatever it is to make room for, and then laid out. The first has no
 * arcs yet, and its nodes need their ranks. With `merged`, edges that have the same ends are one
 * arc; otherwise arcs are numbered as edges are. */
Diagram *diagram_begin_layers(guint n_nodes, guint n_arcs, guint n_letters,
                              const char *const *letters, guint n_positions,
                              const char *const *positions);
Diagram *diagram_begin_automaton(const HnNfa *nfa, const char *const *letters);
Diagram *diagram_begin_graph(const HnGraph *graph, const char *const *letters,
                             const char *const *positions, gboolean merged);
void diagram_add_arc(Diagram *diagram, guint edge, guint from, guint to, HnDomain letters,
                     gint cost);
void diagram_show_candidates(Diagram *diagram, const HnDomain *line);
Diagram *diagram_lay_out(Diagram *diagram);

/* Where these are drawn; an empty box if they are not. */
Box diagram_node_box(const Diagram *diagram, guint node);
Box diagram_position_box(const Diagram *diagram, guint position);

/* The summary, and for a small automaton each state with its arrows. */
char *diagram_in_words(const Diagram *diagram);

/* Appends its nodes and arcs, under names that start with `prefix`. */
void diagram_write_dot(const Diagram *diagram, const char *prefix, GString *dot);
