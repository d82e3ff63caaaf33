/* The pictures that have steps, each in a file of its own. */
#pragma once

#include "ui/render/diagrams/picture.h"

Drawing *subsets_draw(Pattern *pattern, PatternFault **fault);
Drawing *passes_draw(Narrowing *narrowing, PatternFault **fault);
Drawing *costs_draw(Narrowing *narrowing, PatternFault **fault);
Drawing *cyk_draw(Narrowing *narrowing, PatternFault **fault);
Drawing *trees_draw(Narrowing *narrowing, guint64 seed, PatternFault **fault);
