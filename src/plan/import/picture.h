/* An export as a picture of the floor. Only where it tells more than is known, or differs from what
 * the plan assumes, does it make an actual. */
#pragma once

#include "plan/draft.h"
#include "plan/import/camera.h"

typedef struct {
    Draft draft; /* as of the import, with its changes */
    Sightings sightings;
} ImportPicture;

/* Once the import's changes are recorded. Refuses an actual time that is after the import's. */
bool import_picture_take(Import *import, ImportPicture *picture, Error *error);

bool import_picture_record(Import *import, const ImportPicture *picture, Error *error);
