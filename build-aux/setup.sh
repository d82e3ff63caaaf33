# shellcheck shell=bash
# Installing what is missing and building. Sourced by ./run, tests/run and .ci/run, with $root set.

: "${root:?}"

packages_for() {
  local group
  for group in "$@"; do
    awk -v group="$group" '$1 == group { print $2 }' "$root/build-aux/packages.txt"
  done | sort -u
}

is_debian_12() {
  grep -qx 'ID=debian' /etc/os-release 2>/dev/null && grep -qx 'VERSION_ID="12"' /etc/os-release
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "Installing needs root, and sudo is not here. Run this as root, then try again:" >&2
    echo "  $*" >&2
    return 1
  fi
}

list_packages() {
  echo "Hence installs what it needs on Debian 12 only. Install your system's equivalents of:" >&2
  packages_for "$@" | xargs | fold -s -w 76 | sed 's/^/  /' >&2
}

# Takes groups from packages.txt. Elsewhere than on Debian 12, build() lists them if it must.
install_packages() {
  wanted_groups=("$@")
  is_debian_12 || return 0
  local installed missing
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | awk '$1 == "installed" { print $2 }')
  mapfile -t missing < <(comm -23 <(packages_for "$@") <(sort -u <<<"$installed"))
  [ "${#missing[@]}" = 0 ] && return 0
  echo "Installing ${missing[*]}" >&2
  as_root sh -c "apt-get update -qq && DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends ${missing[*]}" >&2
}

# Under sudo, the build folder still belongs to whoever owns the checkout.
as_owner() {
  if [ "$(id -u)" = 0 ] && [ -n "${SUDO_USER:-}" ] && [ "$(stat -c %U "$root")" = "$SUDO_USER" ]; then
    runuser -u "$SUDO_USER" -- "$@"
  else
    "$@"
  fi
}

# configure FOLDER [MESON OPTION...]
configure() {
  local folder=$1 log
  shift
  [ -f "$folder/build.ninja" ] && return 0
  if ! log=$(as_owner meson setup "$folder" "$root" "$@" 2>&1); then
    tail -n 5 <<<"$log" >&2
    is_debian_12 || list_packages "${wanted_groups[@]}"
    return 1
  fi
}

# build FOLDER [TARGET...]
build() {
  local folder=$1 quiet=()
  shift
  [ -t 2 ] || quiet=(--quiet)
  as_owner ninja -C "$folder" "${quiet[@]}" "$@" >&2
}
