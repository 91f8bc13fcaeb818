#!/usr/bin/env bash
# `coverage.sh FUZZER PROFILE` prints the share of lines that a fuzzer has run in each file of its
# peer's compiler and matcher, and writes the files with their counts to PROFILE.txt.
set -euo pipefail
common='_(compile|auto_possess|study|find_bracket|extuni|newline|xclass|substitute'
declare -A files_of=(
  [pcre2]="/pcre2$common|match)\.c$"
  [pcre2_jit]='/pcre2_jit_(compile\.c|match\.c|simd_inc\.h)$'
  [re2]='/re2/(parse|regexp|simplify|compile|prog|dfa|nfa|onepass|bitstate|re2)\.cc$'
  [boost]='/(basic_regex_(parser|creator)|perl_matcher\w*|regex_format)\.hpp$'
)
pattern=${files_of[$(basename "$1")]:-}
if [[ -z $pattern || ! -s $2 ]]; then
  exit
fi
llvm-profdata-19 merge -o "$2.merged" "$2"
data=("$1" --instr-profile "$2.merged")
mapfile -t files < <(llvm-cov-19 export --summary-only --format lcov "${data[@]}" |
  sed -n 's/^SF://p' | grep -E "$pattern")
llvm-cov-19 show --show-instantiations=false "${data[@]}" "${files[@]}" >"$2.txt"
llvm-cov-19 report "${data[@]}" "${files[@]}" |
  awk '$10 ~ /%$/ { printf "%-36s %6d lines %8s\n", $1, $8, $10 }'
# What no set-up calls, such as a library's other interfaces, is left out of this.
llvm-cov-19 report --show-functions "${data[@]}" "${files[@]}" |
  awk '$1 != "TOTAL" && $7 ~ /%$/ && $6 < $5 { lines += $5; missed += $6 }
       END { printf "%-36s %6d lines %7.2f%%\n", "in functions entered", lines, 100 - 100 * missed / lines }'
