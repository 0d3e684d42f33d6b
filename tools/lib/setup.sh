# shellcheck shell=bash disable=SC2034 # The scripts that source this use its lists.
# Shared by the entry scripts: moves to the project's root, and installs what is missing.
# The scripts keep to bash 3.2, which macOS has.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Debian's names. tools/lib/packages.sh says how each is found on another system.
BUILD_PACKAGES=(g++ cmake ninja-build ccache emscripten nodejs npm git libcli11-dev zlib1g-dev dpkg-dev
  bzip2 ca-certificates fonts-dejavu-core libharfbuzz-bin)
CORE_TEST_PACKAGES=(clang libgtest-dev libgmock-dev nlohmann-json3-dev librapidcheck-dev)
# One version, since each formats and warns a little differently. It is the first to skip system headers' code.
LINT_PACKAGES=(clang-format-22 clang-tidy-22 shellcheck flake8 libbenchmark-dev libglfw3-dev)
AVR_PACKAGES=(gcc-avr avr-libc arduino-core-avr)
CHECK_PACKAGES=("${AVR_PACKAGES[@]}"
  "${CORE_TEST_PACKAGES[@]}" "${LINT_PACKAGES[@]}" libclang-rt-dev python3 chromium-headless-shell
  firefox-esr webkit2gtk-driver sigrok-cli wabt mkdocs python3-sphinx libgl1-mesa-dri xvfb xauth xdotool)
CORES=$(getconf _NPROCESSORS_ONLN)

say() { printf '\n== %s\n' "$*" >&2; }
fail() { say "$@" && exit 2; }
has() { command -v "$1" >/dev/null; }

# shellcheck source=tools/lib/packages.sh
source tools/lib/packages.sh

# Paths count from the checkout, so that a copy of it, such as npm makes, reuses what was compiled.
use_ccache() {
  has ccache || return 0
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_SLOPPINESS=pch_defines,time_macros
}
use_ccache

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

check_types() { tsc --incremental --tsBuildInfoFile build/types.tsbuildinfo >&2; }

# conda-forge's Emscripten 4 comes with Binaryen 117, which lacks options that it passes, and the two versions
# cannot share an environment. So a newer one goes under build/.
need_binaryen() {
  local installer version
  [[ -z ${EM_BINARYEN_ROOT:-} && $(command -v emcc) != /usr/bin/emcc ]] || return 0
  version=$("$(em-config BINARYEN_ROOT)/bin/wasm-opt" --version | sed -E 's/[^0-9]*([0-9]+).*/\1/')
  [[ $(emcc -dumpversion) != 3.* ]] && ((version < 121)) || return 0
  if [[ ! -x build/binaryen/bin/wasm-opt ]]; then
    for installer in micromamba "${MAMBA_EXE:-mamba}" "${CONDA_EXE:-conda}" ""; do has "$installer" && break; done
    [[ -n $installer ]] || fail "This Emscripten needs Binaryen 121 or later, and has $version." \
      "Install it, and name its folder in EM_BINARYEN_ROOT."
    say "Installing Binaryen 121 under build/binaryen"
    "$installer" create --yes --quiet --prefix "$PWD/build/binaryen" --override-channels -c conda-forge binaryen=121 >&2
  fi
  export EM_BINARYEN_ROOT=$PWD/build/binaryen
}

# configure_preset PRESET [CMAKE_OPTION...]
configure_preset() {
  local configure=(cmake --log-level=WARNING --preset "$@")
  case $1 in
    wasm*) need_binaryen && configure=(emcmake "${configure[@]}") || return ;;
    native) ;;
    # conda-forge's Emscripten puts a clang++ on the PATH that sees none of the system's libraries.
    *) if [[ -x /usr/bin/clang++ && $(command -v clang++) != /usr/bin/clang++ ]] && is_installed clang; then
      configure+=(-DCMAKE_CXX_COMPILER=/usr/bin/clang++)
    fi ;;
  esac
  "${configure[@]}" >/dev/null 2> >(grep -vE "^(configure|emcmake): " >&2)
}

# build_preset PRESET [CMAKE_OPTION...] [-- TARGET...]
build_preset() {
  local preset=$1 options=("$1")
  shift
  while (($# > 0)) && [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  # Debian's Emscripten optimises its loader with a module that only Debian's own Node would find.
  [[ -d /usr/share/nodejs/acorn ]] && local -x NODE_PATH=/usr/share/nodejs
  configure_preset "${options[@]}" || return
  cmake --build --preset "$preset" -- "${@:2}" >&2
}
