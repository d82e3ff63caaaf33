#pragma once

#include <adwaita.h>

/* The application, ready to run. */
AdwApplication *application_new(void);
