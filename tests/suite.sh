# shellcheck shell=bash
# Running the tests on a build folder. Sourced after build-aux/setup.sh.

: "${root:?}"

# Debian's own Python, because PyGObject comes with it.
python=/usr/bin/python3

run_c_tests() {
  rm -f "$1"/meson-logs/*.junit.xml
  as_owner meson test -C "$1" --no-rebuild --print-errorlogs
}

# run_python_tests FOLDER [PYTEST ARGUMENT...]
run_python_tests() {
  local folder=$1
  shift
  # The window's tests wait about as long as they work, so there are more workers than cores.
  (cd "$root" && as_owner env HENCE_BUILD="$folder" "$python" -m pytest -q -n $(($(nproc) * 3 / 2)) \
    --junitxml="$folder/meson-logs/pytest.junit.xml" "$@")
}

tally() {
  "$python" "$root/build-aux/tally.py" "$@"
}
