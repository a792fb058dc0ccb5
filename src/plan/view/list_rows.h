/* The changes on today's lists as rows. */
#pragma once

#include "base/rows.h"
#include "shop/lists.h"

Rows list_change_rows(Arena *arena, const Shop *shop, const ListChanges *lists);
