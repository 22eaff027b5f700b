# shellcheck shell=bash
# Completion for vlr. Commands, options, studies and algorithms are read from the program's help.
_vlr() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} vlr=$1 choices
  local command=${COMP_WORDS[1]}
  local -x COLUMNS=1000 # Each entry of the help then stays on one line.
  if [ "$COMP_CWORD" = 1 ]; then
    choices="--help --version $("$vlr" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [ "$before" = --kernel ]; then
    choices=$("$vlr" solve --help | sed -n "s/^  $before [A-Z] *//p" | sed 's/,//g; s/ or / /')
  elif [ "$before" = --problem ]; then
    choices='maxcut qubo ising'
  elif [ "$before" = --header ] || [ "$before" = --comments ]; then
    choices='yes no'
  elif [ "$before" = --brackets ]; then
    choices='full half'
  elif [ "$before" = --format ] || [ "$before" = --to ]; then
    choices=$("$vlr" solve --help | sed -n '/^Formats/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p')
  elif [ "$before" = --algorithm ]; then
    choices=$("$vlr" --help | sed -n '/^Algorithms/,$s/^  \([a-z][a-z-]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$vlr" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\) .*/\1/p')
  elif [ "$COMP_CWORD" = 2 ]; then
    case $command in
      run | submit) choices=$("$vlr" --help | sed -n 's/^Studies: //p') ;;
      instance) choices=$("$vlr" instance --list) ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}
complete -o default -F _vlr vlr
