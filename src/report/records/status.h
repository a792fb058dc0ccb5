/* How a shop stands, for programs. */
#pragma once

#include "plan/view/status.h"
#include "report/record.h"

/* It points into the status. */
Record record_of_status(const Session *session, const Status *status);
