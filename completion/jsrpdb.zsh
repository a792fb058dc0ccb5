#compdef jsrpdb
# Completion of jsrpdb for zsh. The program itself knows the candidates.

local word line
local -a typed lines described keys

for word in "${(@Q)words[2,CURRENT-1]}"; do
    typed+=("${word/#\~\//$HOME/}")
done
compset -P 1 '*=' && typed+=("${IPREFIX%=}")
lines=("${(@f)$("${(Q)words[1]}" help --complete -- "${typed[@]}" "${(Q)PREFIX}" 2>/dev/null)}")

if [[ $lines[1] == files ]]; then
    _files
    return
fi
for line in "${(@)lines[2,-1]}"; do
    word=${line%%$'\t'*}
    line=${${${line//\\/\\\\}//:/\\:}/$'\t'/:}
    if [[ $word == *= ]]; then
        keys+=("$line")
    else
        described+=("$line")
    fi
done
_describe jsrpdb described -- keys -S ''
