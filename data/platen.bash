# Bash completion for platen. It reads the words from `platen --help` and `platen models`, so that
# a new verb, option, model or setting needs no change here.
# shellcheck shell=bash
#
# The functions share the locals of _platen. Those that list words print one on each line.

_platen_run() {
    "$program" "$@" 2>/dev/null </dev/null
}

# "a, b, or c" on standard input.
_platen_split_list() {
    tr -s ', ' '\n' | grep -xE '[a-z0-9-]+' | grep -vx or
}

# The value that the line so far gives to an option.
_platen_given() {
    local i value=
    for ((i = 1; i < ${#words[@]} - 1; i++)); do
        [[ ${words[i]} == "$1="* ]] && value=${words[i]#*=}
        [[ ${words[i - 1]} == "$1" ]] && value=${words[i]}
    done
    value=${value//[\"\']/}
    printf '%s' "${value/#\~\//$HOME/}"
}

_platen_verbs() {
    _platen_run --help | sed -nE 's/^  platen ([a-z]+) .*/\1/p'
}

_platen_models() {
    _platen_run models | sed -nE 's/^([a-z0-9-]+)( \(default\))?$/\1/p'
}

# An option that belongs to one of ctl's verbs is explained as "VERB: ...".
_platen_options() {
    local lines=$help
    if [[ $verb == ctl ]]; then
        lines=$(awk -v verb="${operands[0]-}:" '/^  -/ && ($2 !~ /:$/ || $2 == verb)' <<<"$help")
    fi
    grep -oE -- '--[a-z][a-z0-9-]*' <<<"$lines" | sort -u
}

# What --help calls an option's value. It fails if the option takes none.
_platen_placeholder() {
    local pattern=" $1(, --[a-z]+)?[= ]([^ "$'\n'"]+)"
    [[ $1 =~ ^-[a-z0-9-]+$ && $help =~ $pattern ]] && printf '%s' "${BASH_REMATCH[2]}"
}

# For ctl, the model is that of the running printer.
_platen_model() {
    if [[ $verb != ctl ]]; then
        _platen_given --model
        return
    fi
    local control
    control=$(_platen_given --control)
    _platen_run ctl state ${control:+--control "$control"} |
        sed -nE 's/.*"model": *"([^"]*)".*/\1/p'
}

# NAME= for each setting of the model, or NAME=VALUE once a name has been typed.
_platen_settings() {
    local model listing name values value
    model=$(_platen_model)
    listing=$(_platen_run models -- "$model" || _platen_run models "$(_platen_models | head -n 1)")
    sed -nE 's/^    ([a-z0-9-]+) +([^ ]+) \(default (.*)\)$/\1 \2|\3/p' <<<"$listing" |
        while read -r name values; do
            [[ $current == *=* ]] || echo "$name="
            [[ $current == "$name="* ]] || continue
            # A longer range or a placeholder is not a value, but the default is one.
            tr '|' '\n' <<<"${values/#1-2|/1|2|}" | grep -vE '^[0-9]+-[0-9]+$|^[A-Z:]+$' | sort -u |
                while read -r value; do echo "$name=$value"; done
        done
}

# Offers those of the words on standard input that fit, without what Bash will not replace.
_platen_offer() {
    local word kept=
    [[ $COMP_WORDBREAKS == *=* && $current == *=* ]] && kept=${current%=*}=
    [[ $COMP_WORDBREAKS == *=* ]] && lead=
    while read -r word; do
        [[ $word == "$current"* ]] && COMPREPLY+=("$lead${word#"$kept"}")
    done
    [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *[=:] ]] && compopt -o nospace 2>/dev/null
}

# Bash's own completion of files, which applies if nothing has been offered.
_platen_or_files() {
    compopt -o default 2>/dev/null
}

_platen_value_of() {
    case $1 in
    --model)
        _platen_offer < <(_platen_models)
        _platen_or_files
        ;;
    --set) _platen_offer < <(_platen_settings) ;;
    --format | --input)
        _platen_offer < <(_platen_run ctl --help | sed -n "s/^  $1=.*: //p" | _platen_split_list)
        ;;
    --forward) _platen_offer < <(_platen_placeholder "$1" | tr '|' '\n' | grep -oE '^[a-z]+:') ;;
    --condition)
        _platen_offer < <(printf '%s\n' powered online offline paper-end near-end head-up \
            cutter-jam overheat fatal-error error drawer-open ticket-present feeding printing \
            buffer-full battery-low paper-stop opened-in-print)
        ;;
    *)
        case $(_platen_placeholder "$1") in
        DIR) compopt -o dirnames 2>/dev/null ;;
        *FILE* | PATH | DEVICE) _platen_or_files ;;
        esac
        ;;
    esac
}

_platen_ctl_operand() {
    case ${#operands[@]}:${operands[0]-} in
    0:) _platen_offer < <(sed -nE '/^Verbs:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$help") ;;
    *:set) _platen_value_of --set ;;
    1:do)
        _platen_offer < <(awk '/^  [a-z]/ { found = sub(/^  do /, "") } found' <<<"$help" |
            _platen_split_list)
        ;;
    1:arm) _platen_offer < <(printf '%s\n' power-off disconnect && _platen_settings) ;;
    1:model) _platen_value_of --model ;;
    1:receipt) _platen_offer <<<last ;;
    1:print | 1:logo) _platen_or_files ;;
    esac
}

_platen_operand() {
    case $verb in
    ctl) _platen_ctl_operand ;;
    models) _platen_value_of --model ;;
    serve) _platen_offer < <(_platen_options) ;;
    *)
        ((${#words[@]} == 2)) && _platen_offer < <(_platen_verbs)
        _platen_or_files
        ;;
    esac
}

_platen() {
    local program=${1/#\~\//$HOME/} line=${COMP_LINE:0:COMP_POINT} words
    # COMP_WORDS is no use here, since Bash splits it at every = and : too. The dot keeps an empty
    # last word, and the backslashes are the user's own escapes.
    # shellcheck disable=SC2162
    read -a words <<<"$line."
    words[-1]=${words[-1]%.}

    local verb='' help
    ((${#words[@]} > 2)) && verb=$(_platen_verbs | grep -xF -- "${words[1]}")
    help=$(_platen_run ${verb:+"$verb"} --help)

    local word option='' operands=() first=$((${#verb} > 0 ? 2 : 1))
    for word in "${words[@]:first:${#words[@]}-first-1}"; do
        if [[ $option ]]; then
            option=
        elif _platen_placeholder "$word" >/dev/null; then
            option=$word
        elif [[ $word != -?* ]]; then
            operands+=("$word")
        fi
    done

    local current=${words[-1]} lead=
    if [[ ! $option && $current == --*=* ]]; then
        option=${current%%=*} lead=${current%%=*}= current=${current#*=}
    fi

    COMPREPLY=()
    if [[ $option ]]; then
        _platen_value_of "$option"
    elif [[ $current == -* ]]; then
        _platen_offer < <(_platen_options)
    else
        _platen_operand
    fi
    return 0
}

complete -F _platen platen
