# shellcheck shell=bash
# Bash completion for rkproof. Commands, options and methods come from the program itself.

_rkproof() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local help choices=''
  if ((COMP_CWORD == 1)); then
    choices="--help --version $("$program" --help | awk '/^Commands:/ {on = 1; next} !NF {on = 0} on && /^  [a-z]/ {print $1}')"
  else
    help=$("$program" "$command" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      choices=$(grep -E '^  -' <<<"$help" | awk '{print $1}' | tr ',' ' ')
    elif [[ $previous =~ ^--(format|layout|kind)$ ]]; then
      choices=$(sed -n "s/^  $previous .*: //p" <<<"$help" | sed 's/ (the default)//; s/,//g')
    elif [[ $previous == --against ]] || [[ $previous != -* && $help == *'] METHOD'* ]]; then
      choices=$("$program" list | awk 'NR > 1 && $1 !~ /:/ {print $1}')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
  # A METHOD may also be a file.
  if ((COMP_CWORD > 1)) && [[ $word != -* && ! $previous =~ ^--(format|layout|kind|names)$ ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
  fi
}

complete -F _rkproof rkproof
