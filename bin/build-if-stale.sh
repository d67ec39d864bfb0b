# shellcheck shell=bash
# Sourced by bin/sextant in a checkout, after find-jdk.sh.

# Succeeds if the checkout $1 has no source that is newer than the built folder $2.
is_built() {
  [[ -f $2/build-number && -z $(find "$1/pom.xml" "$1"/*/pom.xml "$1"/*/src/main -newer "$2" -print -quit) ]]
}

# Builds the checkout $1 unless is_built. Of several callers at once, one builds and the rest wait for it.
# Sets `just_built` if this one did.
build_if_stale() {
  local lock=$1/dist/target/build.lock log=$1/dist/target/build.log owner status=0
  [[ ! -L $lock ]] && is_built "$@" && return
  mkdir -p "$1/dist/target" || return
  # A link is made atomically, and can name the process that made it.
  until ln -s "$$" "$lock" 2>/dev/null; do
    [[ -w $1/dist/target ]] || return
    owner=$(readlink "$lock") || continue
    if kill -0 "$owner" 2>/dev/null; then sleep 0.2; else rm -f "$lock"; fi
  done
  if ! is_built "$@"; then
    find_jdk || { rm -f "$lock" && return 1; }
    echo "sextant: building; the first time takes a minute or two" >&2
    if ! (cd "$1" && bin/mvn --batch-mode -Dquick -Dmaven.test.skip package) </dev/null >"$log" 2>&1; then
      { grep -m 15 -E 'ERROR|sextant:' "$log" || true; } >&2
      echo "sextant: the build failed; its log is $log" >&2
      status=1
    fi
    # shellcheck disable=SC2034 # For the caller.
    just_built=yes
  fi
  rm -f "$lock"
  return "$status"
}
