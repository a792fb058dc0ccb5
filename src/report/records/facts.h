/* What disrupt, retract, progress and pin recorded: for programs, and as a sentence. */
#pragma once

#include "plan/facts/pin.h"
#include "plan/facts/progress.h"
#include "plan/facts/retract.h"
#include "report/record.h"
#include "shop/facts.h"

Record record_of_event(const Session *session, const Shop *shop, const Event *event);
const char *event_in_words(Arena *arena, const Shop *shop, const Event *event);

Record record_of_retraction(const Session *session, const Retraction *retraction);
const char *retraction_in_words(Arena *arena, const Retraction *retraction);

Record record_of_progress(const Session *session, const ProgressRequest *report);

Record record_of_pin(const Session *session, const PinRequest *pin);
const char *pin_in_words(const Session *session, const PinRequest *pin);
