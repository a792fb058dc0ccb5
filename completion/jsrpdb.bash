# shellcheck shell=bash
# Completion of jsrpdb for bash. The program itself knows the candidates.

# Sets `plain` to the word without the shell's quotes. Nothing in it is evaluated but a leading ~/.
_jsrpdb_unquote() {
    case $1 in
    \'*) plain=${1#\'} plain=${plain%\'} ;;
    \"*) plain=${1#\"} plain=${plain%\"} ;;
    \~/*) plain=$HOME${1#\~} ;;
    *) plain=${1//\\/} ;;
    esac
}

_jsrpdb() {
    local word plain kind words=() current=${COMP_WORDS[COMP_CWORD]}
    [[ $current != = ]] || current=
    for word in "${COMP_WORDS[@]:0:COMP_CWORD}" "$current"; do
        _jsrpdb_unquote "$word"
        [[ $word == = ]] || words+=("$plain")
    done
    COMPREPLY=()
    {
        read -r kind
        while IFS=$'\t' read -r word _; do
            if [[ $current != [\'\"]* ]]; then
                printf -v word %q "$word"
            elif [[ $word == *[\'\"\$\`\\!]* ]]; then
                continue # it can't stand inside the open quote as it is
            fi
            COMPREPLY+=("$word")
        done
    } < <("${words[0]}" help --complete -- "${words[@]:1}" 2>/dev/null)
    [[ $kind != files ]] || compopt -o default
    [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace
}

complete -F _jsrpdb jsrpdb
