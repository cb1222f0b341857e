# shellcheck shell=bash
# Shared by the other scripts: installs what is missing, on Debian and its kin.

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

has_postgresql() {
  command -v initdb >/dev/null || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || compgen -G '/usr/pgsql-*/bin/initdb' >/dev/null
}

install_packages() {
  (($#)) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "Please install: $*" >&2
    return 1
  fi

  local sudo=()
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing $*" >&2
  "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Installs a folder's npm packages, unless they are newer than its lock file.
install_npm() {
  [[ $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] || (cd "$1" && npm ci --no-audit --no-fund --loglevel=error)
}
