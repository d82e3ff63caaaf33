/* Sentences about one part of a rule: what it asks, and how a roster falls short of it. */
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/rules/judge.h"
#include "puzzles/roster/words/words.h"

/* An expression means something only to whoever typed it, and they can see it in the rule itself.
 * So answers refer to it, by the rule's ID if that is the user's own word. Frees `text`. */
static char *without_expression(const Roster *roster, const RosterRule *rule, GString *text) {
  g_autoptr(GArray) chips =
      rule->pattern != NULL ? roster_pattern_chips(roster, rule->pattern) : NULL;
  if (rule->pattern == NULL || chips != NULL)
    return g_string_free(text, FALSE);
  g_autofree char *expression = roster_pattern_text(roster, rule->pattern);
  g_autofree char *reference =
      g_str_has_prefix(rule->id, rule->kind->id)
          /* Translators: this and the next follow "the pattern". %s is a rule's ID. */
          ? g_strdup(_("that is set in the rules"))
          : g_strdup_printf(_("of the rule “%s”"), rule->id);
  g_string_replace(text, expression, reference, 0);
  return g_string_free(text, FALSE);
}

char *roster_answer_sentence(const Roster *roster, const RosterRule *rule) {
  g_autofree char *sentence = roster_rule_sentence(roster, rule);
  return without_expression(roster, rule, g_string_new(sentence));
}

char *roster_part_sentence(const Board *board, guint part) {
  const Roster *roster = roster_of_board(board);
  const RosterPart *origin = roster_part(board, part);
  if (origin->rule == HN_NO_INDEX)
    return g_strdup(_("This follows from the other rules."));
  RosterRule rule = roster_narrowed_rule(board, part);
  g_autoptr(GArray) phrases = roster_rule_phrases(roster, &rule);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < phrases->len; i++) {
    const RosterPhrase *phrase = &g_array_index(phrases, RosterPhrase, i);
    gboolean is_span = phrase->slot != NULL && phrase->slot->type == ROSTER_SLOT_SPAN &&
                       rule.span.type != ROSTER_SPAN_PERIOD &&
                       rule.span.type != ROSTER_SPAN_HOURS && !roster_is_one_day(roster);
    g_autofree char *span =
        is_span ? roster_stretch_text(roster, origin->first, origin->last) : NULL;
    g_string_append(text, span != NULL ? span : phrase->text);
  }
  return without_expression(roster, &rule, text);
}

char *roster_part_particulars(const Board *board, guint part) {
  const RosterRule *rule = roster_part_rule(board, part);
  const RosterRuleKind *kind = rule != NULL ? rule->kind : NULL;
  return kind != NULL && kind->particulars != NULL ? kind->particulars(board, part) : NULL;
}

/* The days of a part whose rule has no slot to say them in, or NULL. */
static char *unsaid_days(const Board *board, guint number, const char *said) {
  const RosterPart *part = roster_part(board, number);
  if (!part->dated)
    return NULL;
  RosterRule rule = roster_narrowed_rule(board, number);
  if (roster_rule_slot(&rule, ROSTER_SLOT_WHEN) != NULL ||
      roster_rule_slot(&rule, ROSTER_SLOT_SPAN) != NULL)
    return NULL;
  g_autofree char *stretch = roster_stretch_text(roster_of_board(board), part->first, part->last);
  if (roster_of_board(board)->shape == ROSTER_DAY && strstr(said, stretch) != NULL)
    return NULL;
  /* Translators: %s says when: "on Tue 2 Mar", "from Mon 1 Mar to Fri 5 Mar". */
  return g_strdup_printf(_("That holds %s too."), stretch);
}

char *roster_part_text(const Board *board, guint part) {
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_part_sentence(board, part));
  roster_append_sentence(text, roster_part_particulars(board, part));
  roster_append_sentence(text, unsaid_days(board, part, text->str));
  return g_string_free(text, FALSE);
}

char *roster_item_text(const Board *board, const RosterItem *item) {
  const Roster *roster = roster_of_board(board);
  const RosterRule *rule = roster_part_rule(board, item->part);

  g_autofree char *stretch = roster_stretch_text(roster, item->first, item->last);
  g_autofree char *shifts = roster_rule_shifts_text(roster, rule);
  RosterFinding finding = {
      board,
      roster,
      rule,
      item,
      /* Translators: the subject of sentences that also take one person's name: it needs a singular
         verb. */
      item->row == HN_NO_INDEX ? _("Everyone") : roster_person(roster, item->row)->name,
      stretch,
      shifts,
      roster_bound_missed(board, item),
  };
  g_autofree char *text = roster_methods(roster, rule)->finding(&finding);
  if (text != NULL)
    return without_expression(roster, rule, g_string_new(text));
  g_autofree char *asked = roster_part_text(board, item->part);
  return g_strjoin(" ", asked, _("No way of filling the empty cells meets that."), NULL);
}
