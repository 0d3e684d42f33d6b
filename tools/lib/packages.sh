# shellcheck shell=bash
# Installs Debian's packages. On another system, it names what is missing and stops.

has_header() {
  echo "#include <$1>" | "${CXX:-c++}" -std=c++20 -E -x c++ -I"${CONDA_PREFIX:-/usr}/include" \
    -I"${HOMEBREW_PREFIX:-/usr}/include" - >/dev/null 2>&1
}

has_font() {
  [[ -n $(find /usr/share/fonts /usr/local/share/fonts /Library/Fonts ~/Library/Fonts "${CONDA_PREFIX:-/usr}/fonts" \
    -name DejaVuSansMono.ttf 2>/dev/null) ]]
}

# Prints what a system lacks that has no such Debian package, or nothing. A package that is not listed here is
# taken to hold the command of its own name.
lacking() {
  case $1 in
    # The build does without these, or fetches their sources.
    ccache | libcli11-dev | zlib1g-dev | dpkg-dev | bzip2 | ca-certificates | libharfbuzz-bin) ;;
    libgl1-mesa-dri | debian-archive-keyring) ;;
    g++) has_header span || echo "a C++20 compiler (c++, or the one in CXX)" ;;
    emscripten) has emcmake || echo "Emscripten (emcmake)" ;;
    ninja-build) has ninja || echo ninja ;;
    nodejs) has node || echo "Node.js (node)" ;;
    fonts-dejavu-core) has_font || echo "the font DejaVuSansMono.ttf" ;;
    libgtest-dev) has_header gtest/gtest.h || echo "GoogleTest (gtest/gtest.h)" ;;
    libgmock-dev) has_header gmock/gmock.h || echo "GoogleMock (gmock/gmock.h)" ;;
    nlohmann-json3-dev) has_header nlohmann/json.hpp || echo "JSON for Modern C++ (nlohmann/json.hpp)" ;;
    librapidcheck-dev) has_header rapidcheck.h || echo "RapidCheck (rapidcheck.h)" ;;
    libbenchmark-dev) has_header benchmark/benchmark.h || echo "Google Benchmark (benchmark/benchmark.h)" ;;
    libglfw3-dev) has_header GLFW/glfw3.h || echo "GLFW (GLFW/glfw3.h)" ;;
    libclang-rt-dev) echo 'int main() {}' | clang++ -fsanitize=address,undefined -x c++ -o /dev/null - 2>/dev/null ||
      echo "clang's sanitizer libraries (compiler-rt)" ;;
    clang-format-* | clang-tidy-*) has "$1" || has "${1%-*}" || echo "${1%-*} ${1##*-}" ;;
    chromium*) has "$1" || has "${CHROMIUM:-chromium}" || echo "Chromium (chromium, or the one in CHROMIUM)" ;;
    firefox-esr) has "${FIREFOX:-firefox}" || echo "Firefox (firefox, or the one in FIREFOX)" ;;
    webkit2gtk-driver) has WebKitWebDriver || echo "WebKitGTK's driver (WebKitWebDriver)" ;;
    python3-sphinx) has sphinx-build || echo "Sphinx (sphinx-build)" ;;
    xvfb) has xvfb-run || echo "Xvfb (xvfb-run)" ;;
    gcc-avr) has avr-gcc || echo "the AVR compiler (avr-gcc)" ;;
    avr-libc) echo '#include <avr/io.h>' | avr-gcc -mmcu=atmega328p -E - >/dev/null 2>&1 || echo "avr-libc" ;;
    arduino-core-avr) [[ -d ${ARDUINO_AVR:-/usr/share/arduino/hardware/arduino/avr} ]] ||
      echo "Arduino's AVR core (the folder in ARDUINO_AVR)" ;;
    wabt) has wat2wasm || echo "the WebAssembly Binary Toolkit (wat2wasm)" ;;
    gtkwave) has vcd2fst || echo "GTKWave (vcd2fst)" ;;
    *) has "$1" || echo "$1" ;;
  esac
}

stop_if_lacking() {
  local package lacks
  lacks=$(for package in "$@"; do lacking "$package"; done)
  [[ -n $lacks ]] || return 0
  say "Nothing was built. This system lacks:"
  echo "  ${lacks//$'\n'/$'\n'  }" >&2
  echo "Install them, and run this again. environment.yml has the build tools from conda-forge." >&2
  exit 2
}

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

install_with_apt() {
  local package known=() unknown=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  if ((EUID != 0)); then
    has sudo || fail "There is no sudo. As root, run: apt-get install --no-install-recommends $*"
    as_root=(sudo "${as_root[@]}")
  fi
  say "Installing Debian packages: $*"
  "${as_root[@]}" apt-get update -qq >&2
  # A system that derives from Debian may not have them all.
  for package in "$@"; do
    if [[ -n $(apt-cache madison "$package") ]]; then known+=("$package"); else unknown+=("$package"); fi
  done
  ((${#known[@]} == 0)) || "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${known[@]}" >&2
  ((${#unknown[@]} == 0)) || stop_if_lacking "${unknown[@]}"
  # A build that took it up only halfway would compile everything twice.
  use_ccache
}

# need_packages DEBIAN_PACKAGE...
need_packages() {
  local package missing=()
  if ! has apt-get || ! has dpkg-query; then
    stop_if_lacking "$@"
    return
  fi
  for package in "$@"; do
    # These may come from elsewhere than Debian.
    case $package in
      emscripten)
        # Debian's needs a module that it does not always depend on.
        if ! has emcmake || is_installed emscripten; then is_installed node-acorn || missing+=(node-acorn); fi
        has emcmake && continue
        ;;
      cmake | ninja-build | nodejs | npm) [[ -z $(lacking "$package") ]] && continue ;;
      ccache) has ccache && continue ;;
    esac
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} == 0)) || install_with_apt "${missing[@]}"
}
