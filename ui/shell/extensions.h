/* The table of extensions, and what the shell asks of them all. */
#pragma once

#include "ui/extension/extension.h"

/* The table; it ends with NULL. */
const Extension *const *extensions(void);

/* The one that is for this kind, or NULL. */
const Extension *extension_of_kind(const Kind *kind);

/* The starters of all extensions, counted from 0; NULL after the last. */
const Starter *starter_at(guint index);

/* Lets each extension that is for the view's kind add to it, and fills its New menu. */
void extensions_attach(HenceView *view);

/* A new line on a document, from Extension.summarise or else in general terms. */
char *document_summary(const Document *document);
