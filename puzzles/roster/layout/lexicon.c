#include "puzzles/roster/layout/lexicon.h"

#include "puzzles/roster/exchange/table.h"

#include <glib/gi18n.h>

#define FIRST_IDEOGRAPH 0x2e80 /* from here on, words are not set apart by spaces */
#define LONGEST_IDEOGRAPHIC 3
#define SHORTEST_UNACCENTED 5

static const struct {
  Term term;
  const char *words;
} vocabulary[] = {
    {TERM_NAME,
     "name|names|full name|staff|employee|employees|person|people|member|who|worker|colleague|"
     "agent|associate|assignee|assigned "
     "to|volunteer|personnel|mitarbeiter|mitarbeiterin|mitarbeitende|namen|"
     "personal|nom|noms|salarié|employé|collaborateur|personne|nombre|nombres|empleado|trabajador|"
     "persona|nome|nominativo|dipendente|collaboratore|operatore|agente|voluntario|voluntário|"
     "funcionário|colaborador|naam|medewerker|namn|navn|nimi|"
     "pracownik|imię i nazwisko|jméno|név|nume|isim|ad soyad|adı soyadı|personel|nama|họ tên|"
     "họ và tên|фио|сотрудник|имя|піб|όνομα|الاسم|اسم|الموظف|שם|नाम|ชื่อ|姓名|名字|员工|員工|人员|"
     "氏名|名前|スタッフ|担当者|이름|성명|직원"},
    {TERM_FIRST_NAME, "first name|firstname|forename|given name|vorname|prénom|voornaam|imię|"
                      "förnamn|fornavn|etunimi"},
    {TERM_SURNAME, "surname|last name|lastname|family name|nachname|familienname|nom de famille|"
                   "apellido|apellidos|cognome|sobrenome|achternaam|nazwisko|efternamn|фамилия"},
    {TERM_ID, "id|staff number|staff no|employee number|employee no|emp no|payroll|payroll number|"
              "badge|initials|personalnummer|kürzel|matricule|matricola|matrícula|legajo|工号|"
              "社員番号|사번"},
    {TERM_GRADE,
     "grade|pgy|band|rank|level|designation|job title|title|qualification|qualifikation|"
     "categoría|categoria|qualifica|cargo|puesto|должность|职称|職位|役職|직급"},
    {TERM_GROUP,
     "team|group|department|dept|unit|section|gruppe|abteilung|bereich|équipe|groupe|"
     "equipo|grupo|departamento|reparto|squadra|afdeling|отдел|القسم|部门|科室|部署|부서"},
    {TERM_CONTRACT, "contract|contracted|weekly hours|hours a week|hours per week|hours/week|"
                    "hrs/week|hrs/wk|h/week|h/wk|vertrag|wochenstunden|std/woche|contrat|contrato|"
                    "contratto|horas semanales|heures hebdo|contracturen"},
    {TERM_HOURS, "hours|hrs|length|duration|stunden|std|dauer|heures|durée|horas|duración|ore|uren|"
                 "timmar|timer|godziny|часы|часов|工时|時間数"},
    {TERM_TOTAL,
     "total|totals|subtotal|sum|count|headcount|staffing|on duty|on shift|cover|coverage|required|"
     "needed|minimum|shortfall|balance|worked|overtime|o/t|summe|gesamt|anzahl|besetzung|soll|"
     "totaux|effectif|totales|suma|totale|totali|totaal|totalt|summa|razem|celkem|yhteensä|toplam|"
     "jumlah|tổng|итого|всего|المجموع|รวม|合计|合計|总计|總計|小计|人数|計|합계|인원|계"},
    {TERM_NOTES, "note|notes|comment|comments|remark|remarks|events|phone|telephone|mobile|email|"
                 "e-mail|contact|bemerkung|bemerkungen|notiz|notizen|hinweis|telefon|telefone|"
                 "teléfono|téléphone|celular|remarques|"
                 "commentaire|commentaires|nota|notas|observaciones|comentarios|observações|"
                 "opmerkingen|uwagi|примечание|备注|備考|備註|비고"},
    {TERM_DATE, "date|dates|day|weekday|datum|tag|wochentag|jour|fecha|día|dia|data|giorno|dag|"
                "dato|dzień|päivä|tarih|tanggal|ngày|дата|день|التاريخ|תאריך|วันที่|日期|日付|曜日|"
                "星期|날짜|일자|요일"},
    {TERM_WEEK, "week|wk|w/c|wc|w/b|w/e|commencing|woche|kw|kalenderwoche|semaine|semana|settimana|"
                "vecka|uge|uke|viikko|tydzień|týden|hafta|неделя|週|周次|주차"},
    {TERM_START,
     "start|starts|from|in|time in|clock in|begin|beginning|von|beginn|anfang|début|du|"
     "de|inicio|início|desde|entrada|inizio|dalle|dal|van|från|od|начало|开始|開始|시작"},
    {TERM_END,
     "end|ends|ending|w/e|finish|to|until|out|time out|clock out|stop|bis|ende|fin|au|à|"
     "hasta|salida|fim|saída|fine|alle|uscita|tot|einde|till|slut|do|koniec|конец|окончание|"
     "结束|終了|종료"},
    {TERM_SHIFT, "shift|shifts|duty|duties|code|assignment|activity|task|session|schicht|dienst|"
                 "garde|vacation|poste|service|turno|guardia|plantão|pass|vagt|vakt|vuoro|zmiana|"
                 "směna|vardiya|смена|الوردية|المناوبة|班次|班别|班別|シフト|勤務|근무"},
    {TERM_POST, "post|posto|posição|posición|posizione|role|position|station|job|function|rolle|"
                "funktion|posten|rôle|fonction|rol|"
                "función|ruolo|função|functie|岗位"},
    {TERM_TIME, "time|times|zeit|uhrzeit|arbeitszeit|horaire|horaires|horario|horário|hora|orario|"
                "tijd|время|时间|時間|시간"},
    {TERM_BREAK, "break|breaks|lunch|pause|pausa|pauze|休憩"},
    {TERM_KEY, "key|legend|codes|abbreviations|legende|légende|leyenda|clave|legenda|"
               "обозначения|图例|凡例|범례"},

    {TERM_STAFF, "staff|team|nurses|nursing|sisters|doctors|consultants|registrars|juniors|seniors|"
                 "assistants|hcas|carers|managers|management|supervisors|leaders|administration|"
                 "kitchen|front of house|back of house|full time|part time|full-time|part-time|"
                 "pflegekräfte|fachkräfte|ärzte|leitung|équipe|infirmiers|infirmières|médecins|"
                 "equipo|enfermeras|enfermeros|médicos|auxiliares|infermieri|medici"},
    {TERM_BANK, "bank|agency|locum|locums|casual|casuals|aushilfen|springer|intérim|intérimaires|"
                "vacataires|suplentes|supplente|supplenti|eventuales"},
    {TERM_STUDENT, "student|students|supernumerary|schüler|azubis|auszubildende|étudiants|"
                   "stagiaires|estudiantes"},

    {TERM_DUTY,
     "early|late|night|nights|day|days|long "
     "day|morning|afternoon|evening|twilight|am|pm|mid|middle|"
     "open|opening|close|closing|on call|on-call|oncall|call|standby|primary|secondary|backup|"
     "shift|duty|theatre|clinic|ward|reception|desk|triage|icu|escalation|support|weekend|lunch|"
     "dinner|breakfast|früh|spät|nacht|tag|mittel|frühdienst|spätdienst|nachtdienst|tagdienst|"
     "frühschicht|spätschicht|nachtschicht|dienst|bereitschaft|rufbereitschaft|matin|après-midi|"
     "soir|nuit|jour|journée|garde|astreinte|mañana|tarde|noche|guardia|turno|mattina|mattino|"
     "pomeriggio|sera|notte|manhã|noite|plantão|vroeg|laat|ochtend|middag|avond|dag|kväll|natt|"
     "aften|aamu|ilta|yö|rano|noc|pagi|siang|malam|утро|день|вечер|ночь|早|中|晚|夜|日|早班|中班|"
     "晚班|夜班|白班|值班|日勤|夜勤|早番|遅番|当直|주간|야간|오전|오후|당직"},
    {TERM_STUDY,
     "study|study day|training|course|teaching|induction|cpd|meeting|fortbildung|schulung|"
     "schule|formation|formación|curso|formazione|corso|研修|培训|교육"},
    {TERM_OFF,
     "-|--|---|–|—|/|·|.|off|day off|days off|off day|off duty|rest|rest day|restday|do|d/o|d.o|rd|"
     "none|nil|rdo|wo|w/o|week off|weekly off|nwd|not working|non-working "
     "day|free|frei|ruhetag|wunschfrei|"
     "repos|rh|libre|libranza|descanso|franco|riposo|libero|folga|vrij|ledig|fri|fridag|vapaa|"
     "wolne|volno|libur|nghỉ|выходной|вых|в|вихідний|ρεπό|راحة|หยุด|休|休息|休み|公休|公|休日|"
     "휴|휴무|오프|비번"},
    {TERM_LEAVE,
     "leave|al|a/l|a.l|annual leave|holiday|holidays|hol|hols|vacation|vac|pto|toil|compoff|comp "
     "off|comp-off|lieu|bh|b/h|ph|"
     "sick|sickness|ill|s/l|maternity|mat leave|paternity|parental|compassionate|bereavement|"
     "urlaub|krank|elternzeit|mutterschutz|feiertag|congé|congés|cp|rtt|maladie|malade|vacances|"
     "férié|permiso|vacaciones|baja|incapacidad|licencia|festivo|ferie|malattia|permesso|férias|"
     "licença|atestado|verlof|vakantie|ziek|sjuk|syg|syk|loma|urlop|dovolená|izin|izinli|cuti|"
     "sakit|отпуск|больничный|відпустка|άδεια|إجازة|اجازة|חופשה|假期|放假|节假日|祝日|공휴일|年假|"
     "休假|请假|請假|病假|事假|"
     "产假|年休|有休|有給|休暇|연차|휴가|병가"},
    {TERM_ABSENT, "absent|abs|absence|abwesend|absente|ausente|ausencia|assente|afwezig|欠勤|缺勤"},
    {TERM_NOBODY,
     "-|--|---|–|—|/|x|?|??|???|none|nobody|n/a|tbc|tbd|tba|closed|vacant|vacancy|unfilled|"
     "gap|geschlossen|niemand|fermé|cerrado|nadie|chiuso"},
    {TERM_OPEN, "?|??|???|tbc|tbd|tba"},
    {TERM_TICK, "x|×|✓|✔|√|●|○|◯|•|yes|y|1"},
};

static void enter_key(GHashTable *lexicon, char *key, Term term) {
  guint terms = GPOINTER_TO_UINT(g_hash_table_lookup(lexicon, key)) | term;
  g_hash_table_insert(lexicon, key, GUINT_TO_POINTER(terms));
}

static void enter(GHashTable *lexicon, const char *words, Term term) {
  g_auto(GStrv) each = g_strsplit(words, "|", -1);
  for (char **word = each; *word != NULL; word++) {
    char *key = table_key(*word);
    /* Headings are often typed without their accents. Short words would then be others. */
    g_autofree char *bare =
        g_str_is_ascii(key) || term >= TERM_STAFF ? NULL : g_str_to_ascii(key, "C");
    if (bare != NULL && g_utf8_strlen(key, -1) >= SHORTEST_UNACCENTED && g_ascii_isalpha(*key) &&
        strchr(bare, '?') == NULL)
      enter_key(lexicon, g_steal_pointer(&bare), term);
    enter_key(lexicon, key, term);
  }
}

static Terms look_up(const char *key) {
  static GHashTable *lexicon;
  static gsize ready;
  if (g_once_init_enter(&ready)) {
    lexicon = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(vocabulary); i++)
      enter(lexicon, vocabulary[i].words, vocabulary[i].term);
    /* Translators: the words that stand for a day off in a spreadsheet. */
    enter(lexicon, _("off|day off|rest"), TERM_OFF);
    /* Translators: a noun: time off that has been granted. One short word, for a cell. */
    enter(lexicon, _("Leave"), TERM_LEAVE);
    enter(lexicon, _("Absent"), TERM_ABSENT);
    enter(lexicon, _("Name"), TERM_NAME);
    enter(lexicon, _("ID"), TERM_ID);
    g_once_init_leave(&ready, TRUE);
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(lexicon, key));
}

Terms terms_of(const char *key) {
  gsize length = strlen(key);
  Terms terms = look_up(key);
  if (terms != 0 || length < 2 || strchr(".:", key[length - 1]) == NULL)
    return terms;
  g_autofree char *bare = g_strndup(key, length - 1);
  return look_up(g_strchomp(bare));
}

static Terms terms_between(const char *start, const char *end) {
  char word[64];
  if ((gsize)(end - start) >= sizeof word)
    return 0;
  g_strlcpy(word, start, end - start + 1);
  return look_up(word);
}

static gboolean is_in_word(const char *at) {
  gunichar letter = g_utf8_get_char(at);
  return g_unichar_isalpha(letter) || g_unichar_ismark(letter) ||
         (letter == '/' && g_ascii_isalpha(at[1]));
}

static Terms terms_of_ideographs(const char *start, const char *end) {
  Terms terms = 0;
  for (const char *from = start; from < end; from = g_utf8_next_char(from)) {
    const char *to = g_utf8_next_char(from);
    for (guint length = 2; length <= LONGEST_IDEOGRAPHIC && to < end; length++) {
      to = g_utf8_next_char(to);
      terms |= terms_between(from, to);
    }
  }
  return terms;
}

Terms terms_within(const char *key) {
  /* Two letters are too often part of a name, such as Al or Do. */
  static const Terms short_terms = TERM_ID | TERM_WEEK;
  Terms terms = terms_of(key);
  const char *previous = NULL;
  for (const char *at = key; *at != '\0';) {
    const char *start = at;
    while (is_in_word(at))
      at = g_utf8_next_char(at);
    if (at == start) {
      at = g_utf8_next_char(at);
      continue;
    }
    terms |= terms_between(start, at) & (g_utf8_strlen(start, at - start) > 2 ? ~0U : short_terms);
    if (previous != NULL)
      terms |= terms_between(previous, at);
    if (g_utf8_get_char(start) >= FIRST_IDEOGRAPH)
      terms |= terms_of_ideographs(start, at);
    previous = start;
  }
  return terms;
}

const char *leave_spelt_out(const char *key) {
  if (table_is_one_of(key, "al|a/l|a.l|a.l.|hol|hols|vac|annual leave|u|v"))
    return _("Annual leave");
  return table_is_one_of(key, "sick|ill|s/l|k") ? _("Sick leave") : NULL;
}
