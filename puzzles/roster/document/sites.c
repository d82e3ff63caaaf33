#include "puzzles/roster/document/sites.h"

const char *roster_site_of_post(const Roster *roster, guint post) {
  return post != ROSTER_NO_POST ? roster_post(roster, post)->site : NULL;
}

gboolean roster_post_is_site(const Roster *roster, guint post) {
  const char *site = roster_site_of_post(roster, post);
  return site != NULL && g_ascii_strcasecmp(site, roster_post(roster, post)->name) == 0;
}

char *roster_post_label(const Roster *roster, guint post) {
  const RosterPost *own = roster_post(roster, post);
  return g_strjoin(" · ", own->name, roster_post_is_site(roster, post) ? NULL : own->site, NULL);
}

const char *roster_site_during(const Roster *roster, guint row, HnValue value, HnValue shift) {
  EACH_TURN (roster, row, value, turn)
    if (turn->shift == shift)
      return roster_site_of_post(roster, turn->post);
  return NULL;
}

HnDomain roster_values_at(const Roster *roster, guint row, HnValue shift, const char *site) {
  HnDomain values = 0;
  EACH_DUTY (roster, value)
    EACH_TURN (roster, row, value, turn)
      if (turn->shift == shift && g_strcmp0(roster_site_of_post(roster, turn->post), site) == 0)
        values |= hn_domain_of(value);
  return values;
}

HnDomain roster_values_beside(const Roster *roster, guint row, HnValue shift, const char *site) {
  if (site == NULL)
    return roster_values_with(roster, row, hn_domain_of(shift), ROSTER_NO_POST);
  return roster_values_at(roster, row, shift, site) | roster_values_at(roster, row, shift, NULL);
}
