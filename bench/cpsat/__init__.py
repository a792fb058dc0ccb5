"""The comparison of jsrpdb with OR-Tools CP-SAT, which bench/versus runs."""
