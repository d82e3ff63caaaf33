#include "app/cli/offered.h"

void reply_offer(GString *out, const Document *document, const RosterOffer *offer) {
  g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
  for (guint i = 0; i < offer->changes->len; i++) {
    const RosterChange *change = &g_array_index(offer->changes, RosterChange, i);
    g_array_append_val(facts, ((HnFact){change->cell, hn_domain_of(change->after)}));
  }
  reply_facts(out, "changes", document, facts);
  reply_integer(out, "cost", offer->cost);
  reply_integer(out, "added", offer->added);
  reply_string(out, "text", offer->text);
  reply_open(out, "people", '[');
  for (guint i = 0; i < offer->movers->len; i++) {
    const RosterMover *mover = &g_array_index(offer->movers, RosterMover, i);
    reply_open(out, NULL, '{');
    reply_string(out, "person", roster_person(roster_of(document), mover->row)->id);
    reply_integer(out, "minutes_before", mover->before);
    reply_integer(out, "minutes", mover->after);
    reply_close(out, '}');
  }
  reply_close(out, ']');
  reply_integer(out, "pay", offer->pay);
  reply_strings(out, "effects", offer->effects);
}

void reply_strings(GString *out, const char *name, const GPtrArray *strings) {
  reply_open(out, name, '[');
  for (guint i = 0; i < strings->len; i++)
    reply_string(out, NULL, strings->pdata[i]);
  reply_close(out, ']');
}

void tell_lines(GString *out, const char *indent, const GPtrArray *lines) {
  for (guint i = 0; i < lines->len; i++)
    reply_sentence(out, "%s%s", indent, (const char *)lines->pdata[i]);
}
