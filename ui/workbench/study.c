#include "ui/workbench/study.h"

Study *study_new(const char *text, PatternSyntax syntax, GStrv letters, guint length) {
  Study *study = g_atomic_rc_box_new(Study);
  *study = (Study){g_strdup(text), syntax, g_strdupv(letters), length};
  return study;
}

/* Gathers the letters that the parser misses, one by one, until it takes the text. A capital in a
 * grammar is more likely a symbol whose rule is still to be typed. */
static char *alphabet_of_text(const Study *study) {
  g_autoptr(GString) alphabet = g_string_new(NULL);
  g_autoptr(PatternFault) latest = NULL;
  for (const PatternFault *fault = study->fault; fault != NULL; fault = latest) {
    gunichar letter = fault->span == 1
                          ? g_utf8_get_char(g_utf8_offset_to_pointer(study->text, fault->offset))
                          : 0;
    if (!g_unichar_isalnum(letter) || g_utf8_strchr(alphabet->str, -1, letter) != NULL ||
        (study->syntax == PATTERN_GRAMMAR && g_unichar_isupper(letter)))
      return NULL;
    g_auto(GStrv) letters =
        pattern_read_alphabet(g_string_append_unichar(alphabet, letter)->str, NULL);
    if (letters == NULL)
      return NULL;
    g_clear_pointer(&latest, pattern_fault_free);
    g_autoptr(Pattern) pattern =
        pattern_new(study->text, study->syntax, (const char *const *)letters, study->length,
                    HN_PROPAGATOR_AUTO, &latest);
    if (pattern != NULL)
      return g_strdup(alphabet->str);
  }
  return NULL;
}

gpointer study_compile(Job *job, gpointer data) {
  Study *study = data;
  const char *const *letters = (const char *const *)study->letters;
  study->pattern = pattern_new(study->text, study->syntax, letters, study->length,
                               HN_PROPAGATOR_AUTO, &study->fault);
  study->other_alphabet = alphabet_of_text(study);
  return NULL;
}

static void study_clear(gpointer data) {
  Study *study = data;
  g_free(study->text);
  g_free(study->other_alphabet);
  g_strfreev(study->letters);
  g_clear_pointer(&study->pattern, pattern_unref);
  g_clear_pointer(&study->fault, pattern_fault_free);
}

void study_unref(gpointer study) { g_atomic_rc_box_release_full(study, study_clear); }

Inquiry *inquiry_new(Pattern *pattern, const HnDomain *given, Narrowing *earlier) {
  Inquiry *inquiry = g_atomic_rc_box_new(Inquiry);
  *inquiry = (Inquiry){
      .pattern = pattern_ref(pattern),
      .given = g_memdup2(given, pattern->length * sizeof(HnDomain)),
      .earlier = earlier && earlier->pattern == pattern ? narrowing_ref(earlier) : NULL,
      .topic = NO_TOPIC,
  };
  return inquiry;
}

static gboolean is_as_before(const Inquiry *inquiry) {
  const Narrowing *earlier = inquiry->earlier;
  return earlier != NULL && earlier->tolerant == inquiry->tolerant &&
         (!earlier->tolerant || (earlier->tolerance.measure == inquiry->tolerance.measure &&
                                 earlier->tolerance.most == inquiry->tolerance.most)) &&
         memcmp(earlier->given, inquiry->given, inquiry->pattern->length * sizeof(HnDomain)) == 0;
}

static Topic newly_removed(const Narrowing *now, const Narrowing *earlier) {
  Topic topic = NO_TOPIC;
  for (guint i = 0; i < now->pattern->length; i++) {
    HnDomain removed = now->given[i] & ~now->domains[i];
    if (earlier != NULL && (removed & earlier->domains[i]))
      return (Topic){i, hn_domain_first(removed & earlier->domains[i]), HN_NO_INDEX};
    if (removed && topic.position == HN_NO_INDEX)
      topic = (Topic){i, hn_domain_first(removed), HN_NO_INDEX};
  }
  return topic;
}

gpointer inquiry_answer(Job *job, gpointer data) {
  Inquiry *inquiry = data;
  Narrowing *narrowing = inquiry->narrowing =
      is_as_before(inquiry)
          ? narrowing_ref(inquiry->earlier)
          : narrowing_new(inquiry->pattern, inquiry->given,
                          inquiry->tolerant ? &inquiry->tolerance : NULL, &inquiry->fault);
  if (narrowing == NULL)
    return NULL;
  Topic *topic = &inquiry->topic;
  /* A file may ask about a letter that its line does not lose. */
  if (topic->position != HN_NO_INDEX &&
      (topic->position >= inquiry->pattern->length ||
       !hn_domain_has(narrowing->given[topic->position] & ~narrowing->domains[topic->position],
                      topic->letter)))
    *topic = NO_TOPIC;
  if (narrowing->consistent && topic->position == HN_NO_INDEX && topic->edge == HN_NO_INDEX)
    *topic = newly_removed(narrowing, inquiry->earlier);
  if (topic->edge != HN_NO_INDEX)
    inquiry->reason = narrowing_why_dead(narrowing, topic->edge);
  else if (!narrowing->consistent)
    inquiry->reason = narrowing_why_inconsistent(narrowing);
  else if (topic->position != HN_NO_INDEX)
    inquiry->reason = narrowing_why_removed(narrowing, topic->position, (HnValue)topic->letter);
  inquiry->samples = narrowing_samples(narrowing, inquiry->seed, PICTURE_WORDS);
  return NULL;
}

static void inquiry_clear(gpointer data) {
  Inquiry *inquiry = data;
  pattern_unref(inquiry->pattern);
  g_free(inquiry->given);
  g_clear_pointer(&inquiry->earlier, narrowing_unref);
  g_clear_pointer(&inquiry->narrowing, narrowing_unref);
  g_clear_pointer(&inquiry->fault, pattern_fault_free);
  g_clear_pointer(&inquiry->reason, pattern_reason_free);
  g_strfreev(inquiry->samples);
}

void inquiry_unref(gpointer inquiry) { g_atomic_rc_box_release_full(inquiry, inquiry_clear); }

Sketch *sketch_new(const Inquiry *inquiry, Picture picture) {
  Sketch *sketch = g_atomic_rc_box_new(Sketch);
  *sketch = (Sketch){narrowing_ref(inquiry->narrowing), picture, inquiry->seed};
  return sketch;
}

gpointer sketch_draw(Job *job, gpointer data) {
  Sketch *sketch = data;
  sketch->drawing =
      picture_draw(sketch->narrowing, sketch->picture, sketch->seed, &sketch->refusal);
  return NULL;
}

static void sketch_clear(gpointer data) {
  Sketch *sketch = data;
  narrowing_unref(sketch->narrowing);
  drawing_unref(sketch->drawing);
  pattern_fault_free(sketch->refusal);
}

void sketch_unref(gpointer sketch) { g_atomic_rc_box_release_full(sketch, sketch_clear); }
