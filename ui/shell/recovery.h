/* Offering back the drafts that a crash or a log-out left behind. */
#pragma once

#include "ui/shell/hence-window.h"

/* The start page's list of them. It has no height while there are none. */
#define HENCE_TYPE_RECOVERY (hence_recovery_get_type())
G_DECLARE_FINAL_TYPE(HenceRecovery, hence_recovery, HENCE, RECOVERY, GtkBox)

typedef void (*OpenFileFunc)(HenceWindow *window, GFile *file);

/* Calls `open`, unless the file has a draft and the user would sooner restore that. */
void recovery_offer(HenceWindow *window, GFile *file, OpenFileFunc open);
