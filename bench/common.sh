# shellcheck shell=bash
# What the benchmark scripts share. Source it; it makes a scratch folder that goes when they end.
#
#   $JSRPDB    the program to measure (default: build/jsrpdb in this checkout)
#   $scratch   the scratch folder

set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

JSRPDB=${JSRPDB:-$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/build/jsrpdb}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export JSRPDB_DB=$scratch/bench.db

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# Prints the comment at the top of the calling script and exits.
usage() {
    sed -n '2,/^$/s/^# \{0,1\}//p' "$0" >&2
    exit 2
}

# Runs the program on the scratch database. Its notes are shown only if it fails.
jsrpdb() {
    [[ -x $JSRPDB ]] || die "$JSRPDB is not a program; build it, or name it in \$JSRPDB"
    "$JSRPDB" "$@" 2>"$scratch/notes" || die "jsrpdb $* failed: $(<"$scratch/notes")"
}

# import_afresh FILE [FLAG...]: makes a new scratch database of that file alone.
import_afresh() {
    rm -f "$JSRPDB_DB"
    jsrpdb import "$@" >/dev/null
}

# json_value KEY JSON: the first number, boolean or null under that key.
json_value() {
    [[ $2 =~ \"$1\":[[:space:]]*([^],}[:space:]]+) ]] || die "no \"$1\" in: $2"
    echo "${BASH_REMATCH[1]}"
}

# csv_columns FILE NAME...: those columns of a CSV file without quotes, separated by commas.
csv_columns() {
    awk -F, -v wanted="${*:2}" '
        { sub(/\r$/, "") }
        NR == 1 {
            for (i = 1; i <= NF; i++) column[$i] = i
            count = split(wanted, names, " ")
            for (i = 1; i <= count; i++)
                if (!(names[i] in column)) {
                    print FILENAME " has no column " names[i] > "/dev/stderr"
                    exit 1
                }
            next
        }
        { for (i = 1; i <= count; i++) printf "%s%s", $column[names[i]], i < count ? "," : "\n" }
    ' "$1"
}

# peak_kilobytes ARGUMENT...: runs the program, with its output in $scratch/output, and prints
# its peak resident memory. Needs GNU time.
peak_kilobytes() {
    env time -f %M -o "$scratch/peak" "$JSRPDB" "$@" >"$scratch/output" 2>"$scratch/notes" ||
        die "jsrpdb $* failed: $(<"$scratch/notes")"
    cat "$scratch/peak"
}
