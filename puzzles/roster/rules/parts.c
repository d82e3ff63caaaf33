#include "puzzles/roster/rules/parts.h"

#include "puzzles/roster/rules/score.h"

RosterLine roster_line(const Roster *roster, guint row) {
  const Document *document = &roster->document;
  if (roster->shape == ROSTER_ROTATING || row == HN_NO_INDEX)
    return (RosterLine){.row = HN_NO_INDEX, .length = (gint)document_n_cells(document)};
  const GByteArray *history = roster_person(roster, row)->history;
  return (RosterLine){row, row * document->columns, (gint)document->columns, history->data,
                      !roster_is_one_day(roster) ? (gint)history->len : 0};
}

HnDomain roster_line_domain(const RosterLine *line, const HnDomain *domains, gint position) {
  if (roster_line_is_cycle(line) || (position >= 0 && position < line->length))
    return domains[roster_line_cell(line, position)];
  HnValue past = position < 0 ? roster_line_past(line, position) : HN_NO_VALUE;
  return past == HN_NO_VALUE ? 0 : hn_domain_of(past);
}

guint roster_board_minutes(const Board *board, guint row, guint column, HnValue value) {
  const RosterOrigins *origins = board->origins;
  guint minutes = 0;
  EACH_TURN (roster_of_board(board), row, value, turn)
    minutes += origins->minutes[column * board->document->n_values + turn->shift];
  return minutes;
}

gboolean roster_part_is_standing(const Board *board, guint part) {
  guint rule = roster_part(board, part)->rule;
  return rule != HN_NO_INDEX && rule >= roster_of_board(board)->rules->len;
}

const RosterRule *roster_part_rule(const Board *board, guint part) {
  const Roster *roster = roster_of_board(board);
  guint rule = roster_part(board, part)->rule;
  if (roster_part_is_standing(board, part))
    return roster_standing_rule(rule - roster->rules->len);
  return rule == HN_NO_INDEX ? NULL : roster_rule(roster, rule);
}

guint roster_rule_of_part(const Board *board, guint part) {
  return roster_part_is_standing(board, part) ? HN_NO_INDEX : roster_part(board, part)->rule;
}

guint roster_row_of_part(const Board *board, guint part) { return roster_part(board, part)->row; }

RosterRule roster_narrowed_rule(const Board *board, guint number) {
  const Roster *roster = roster_of_board(board);
  const RosterPart *part = roster_part(board, number);
  RosterRule rule = *roster_part_rule(board, number);
  if (part->row != HN_NO_INDEX)
    rule.who = (RosterWho){ROSTER_WHO_PERSON, roster_person(roster, part->row)->id};
  if (part->dated)
    rule.when = (RosterWhen){.first = part->first,
                             .last = part->last,
                             .start = rule.when.start,
                             .minutes = rule.when.minutes};
  /* Times in the small hours of a day by the hour are on the next date. */
  if (part->dated && roster_has_days(roster) && rule.when.minutes != 0 &&
      part->last > part->first && rule.when.start + rule.when.minutes <= roster->opens) {
    rule.when.first += ROSTER_MAX_QUARTERS;
    rule.when.last += ROSTER_MAX_QUARTERS;
  }
  if (rule.kind->narrow != NULL)
    rule.kind->narrow(&rule, roster, part);
  return rule;
}

gboolean roster_part_is_must_cover(const Board *board, guint part) {
  const RosterRule *rule = roster_part_rule(board, part);
  return rule != NULL && rule->weight == ROSTER_MUST && roster_rule_is_cover(rule);
}

HnDomain roster_cover_values(const Roster *roster, guint row, const RosterRule *rule) {
  return roster_values_with(roster, row, rule->shifts & roster_work_values(roster),
                            roster_rule_post(roster, rule));
}
