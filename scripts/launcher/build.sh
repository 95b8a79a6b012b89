# The part of scripts/nightjar that builds a checkout, on first use and whenever the sources change.
# shellcheck shell=bash disable=SC2154

# The build writes this file last.
libraries=$home/target/libraries.txt

is_stale() {
  [[ ! -f $libraries ]] ||
    [[ -n $(find "$home/pom.xml" "$home/plugins.config" "$home/src/main" -newer "$libraries" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || fail "Maven was not found, and the first run builds with it. Install Maven."
  mkdir -p "$home/target"
  # Launchers started together take turns, and all but the first find the work done.
  exec 9>"$home/target/launcher.lock"
  if command -v flock >/dev/null; then flock 9; fi
  if is_stale; then
    [[ ! -t 2 ]] || echo "nightjar: building, which happens once..." >&2
    rm -f "$home"/target/plugins/*.jar
    (cd "$home" && mvn -B -Dquick -Dmaven.test.skip package) >"$home/target/build.log" 2>&1 </dev/null ||
      fail "The build failed. It needs JDK 17 or later and, once, the network; see $home/target/build.log."
  fi
  exec 9>&-
}
