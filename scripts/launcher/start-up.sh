# The part of scripts/nightjar that makes Java start sooner. Nothing here changes a result.
# shellcheck shell=bash disable=SC2154

# An archive of classes fits one Java and one jar in one place.
archive_key() {
  # shellcheck disable=SC2012
  LC_ALL=C TZ=UTC ls -lLn "$java" "$jar" | cksum | tr ' ' -
}

# Saves in the file $1 the classes that a run loads, in the form that Java can map into memory.
# If Java cannot, the file is empty, so that this is not tried on every run.
archive_classes() (
  work=$1.$$
  mkdir -p "$work" && : >"$work/classes" || exit 0
  trap 'rm -rf "$work"' EXIT
  if "$java" "${options[@]}" "@$parts/brief.options" -XX:DumpLoadedClassList="$work/list" nightjar.cli.Rehearsal "$work"; then
    "$java" "${options[@]}" -Xshare:dump -XX:SharedClassListFile="$work/list" -XX:SharedArchiveFile="$work/classes" ||
      : >"$work/classes"
  fi
  # A zip from another time zone can date the jar in the future.
  if [[ $jar -nt $work/classes ]]; then touch -r "$jar" "$work/classes"; fi
  # Each Java has an archive. Those of earlier builds go.
  find "${1%/*}" -maxdepth 1 -name '*.jsa' ! -newer "$jar" -delete
  mv -f "$work/classes" "$1"
)

# Prints $3 bytes of the file $1 as numbers, from offset $2 on.
bytes() {
  od -An -v -tu1 -j"$2" -N"$3" "$1" 2>/dev/null
}

# Whether the file $1 has at most half a megapixel. A megabyte of JPEG or PNG can hold far more.
is_small_picture() {
  local b at=2
  [[ -f $1 && -n $(find -L "$(dirname -- "$1")/${1##*/}" -size -2100 2>/dev/null) ]] || return 1
  case $1 in
    *.[pP][nN][gG])
      read -r -a b <<<"$(bytes "$1" 18 6)"
      ((${#b[@]} == 6 && (b[0] * 256 + b[1]) * (b[4] * 256 + b[5]) <= 500000))
      ;;
    *.[jJ][pP][gG] | *.[jJ][pP][eE][gG])
      # From segment to segment, up to the one that starts the frame.
      while read -r -a b <<<"$(bytes "$1" "$at" 9)" && ((${#b[@]} == 9 && b[0] == 255)); do
        if ((b[1] >= 192 && b[1] <= 194)); then
          return $(((b[5] * 256 + b[6]) * (b[7] * 256 + b[8]) > 500000))
        fi
        at=$((at + 2 + b[2] * 256 + b[3]))
      done
      return 1
      ;;
    *.[tT][iI][fF] | *.[tT][iI][fF][fF] | *.[bB][mM][pP]) ;;
    *) return 1 ;;
  esac
}

# Whether these arguments ask for one method on one small picture. Such a run ends before Java's
# second compiler has paid for itself.
is_brief() {
  [[ ${1:-} =~ ^(auto|chromaticity|gamma|perception|fusion|denoise|dehaze)$ ]] || return 1
  local word previous='' inputs=()
  for word in "${@:2}"; do
    if [[ $previous != -o && $previous != --output && -e $word ]]; then inputs+=("$word"); fi
    previous=$word
  done
  ((${#inputs[@]} == 1)) && is_small_picture "${inputs[0]}"
}
