# shellcheck shell=bash disable=SC2034 # The scripts that source this use its lists.
# Shared by the entry scripts: moves to the project's root, and installs what is missing.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

BUILD_PACKAGES=(g++ cmake ninja-build ccache emscripten node-acorn nodejs npm libcli11-dev zlib1g-dev dpkg-dev
  xz-utils bzip2 ca-certificates fonts-dejavu-core libharfbuzz-bin)
CHECK_PACKAGES=(git python3 libgtest-dev libgmock-dev nlohmann-json3-dev librapidcheck-dev libbenchmark-dev clang
  libclang-rt-14-dev clang-format clang-tidy shellcheck flake8 chromium sigrok-cli mkdocs python3-sphinx
  libglfw3-dev libgl1-mesa-dri xvfb xauth xdotool)

# Paths count from the checkout, so that a copy of it, such as npm makes, reuses what was compiled.
use_ccache() {
  command -v ccache >/dev/null || return 0
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_SLOPPINESS=pch_defines,time_macros
}
use_ccache

say() { printf '\n== %s\n' "$*" >&2; }

# need_packages DEBIAN_PACKAGE...
need_packages() {
  local package missing=()
  if ! command -v apt-get >/dev/null; then
    say "This is not Debian, so nothing is installed for you. If a step fails, install the equivalents of: $*"
    return
  fi
  for package in "$@"; do
    # Node may come from elsewhere than Debian.
    case $package in
      nodejs) command -v node >/dev/null && continue ;;
      npm) command -v npm >/dev/null && continue ;;
    esac
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  say "Installing Debian packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
  # A build that took it up only halfway would compile everything twice.
  use_ccache
}

node_is_recent() {
  node -e 'const [a, b] = process.versions.node.split(".").map(Number);
    process.exit(a > 22 || (a === 22 && b >= 12) || (a === 20 && b >= 19) ? 0 : 1)'
}

# Debian 12 has Node 18, which Vite no longer supports, so a newer one goes under build/.
need_node_modules() {
  PATH=$PWD/build/node/node_modules/.bin:$PWD/node_modules/.bin:$PATH
  if ! node_is_recent; then
    say "Installing Node 22 under build/node"
    npm install --prefix build/node --no-audit --no-fund --ignore-scripts=false node@22 >&2
    hash -r
  fi
  # npm has just installed them when it runs `prepare`.
  [[ ${npm_lifecycle_event:-} == prepare && -d node_modules/.bin || -L node_modules ]] && return
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    say "Installing npm packages"
    npm ci --ignore-scripts --no-audit --no-fund >&2
  fi
}

# build_preset PRESET [CMAKE_OPTION...] [-- TARGET...]
build_preset() {
  local preset=$1 options=() launcher=()
  shift
  while (($# > 0)) && [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  [[ $preset == wasm* ]] && launcher=(emcmake)
  # Debian's Emscripten optimises its loader with a module that only Debian's own Node would find.
  [[ -d /usr/share/nodejs/acorn ]] && local -x NODE_PATH=/usr/share/nodejs
  "${launcher[@]}" cmake --preset "$preset" "${options[@]}" --log-level=WARNING >/dev/null 2> >(grep -v "^configure: " >&2) || return
  cmake --build --preset "$preset" -- "${@:2}" >&2
}
