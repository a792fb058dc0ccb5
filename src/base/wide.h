/* Integers wide enough for the product of two times. */
#pragma once

__extension__ typedef __int128 Wide;

/* For a divisor above 0. */
static inline Wide wide_divide_up(Wide dividend, Wide divisor) {
    return dividend / divisor + (dividend % divisor > 0);
}
