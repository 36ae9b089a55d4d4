# shellcheck shell=bash
# What the scripts share: the Debian and npm packages, and configuring and building a preset.
# Nothing here writes to standard output or reads standard input: those are the program's.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

build_packages=(
  cmake g++ ninja-build
  libboost-dev libcli11-dev libfmt-dev libpcre2-dev librange-v3-dev libutf8proc-dev
  libgmock-dev libgtest-dev nlohmann-json3-dev
)
# To build, test or lint the Python package.
python_packages=(pybind11-dev python3-dev python3-lark python3-pytest)
# shellcheck disable=SC2034 # For scripts/test: the programs that tests run.
test_packages=(
  bison chromium chromium-driver elpa-eglot emacs-nox neovim pkgconf python3
  "${python_packages[@]}" python3-build python3-pip python3-venv
)
# shellcheck disable=SC2034 # For the scripts that build or lint benchmarks/.
benchmark_packages=(libbenchmark-dev python3-lark)
# shellcheck disable=SC2034 # For scripts/site, and to lint its code.
site_packages=(doxygen libjs-lunr mkdocs python3-markdown-it python3-pygments)
# shellcheck disable=SC2034 # For scripts/lint.
lint_packages=(clang-format-14 clang-tidy-14 flake8 mypy shellcheck) javascript_lint_packages=(eslint node-typescript)

# Lets ccache work with the tests' precompiled header.
export CCACHE_SLOPPINESS=${CCACHE_SLOPPINESS:-pch_defines,time_macros}

# need PACKAGE...: installs those that are missing, or says how to and exits with status 2.
# Where there is no dpkg, CMake is left to report what it cannot find.
need() {
  command -v dpkg-query >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed == *$'\n'"$package installed"* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing missing packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  {
    "${apt[@]}" update || true # The lists at hand may be good enough.
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" && return
  } >&2 </dev/null
  echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
  exit 2
}

# need_node_modules: installs the npm packages of bindings/javascript, unless they are newer than its
# lock file. If npm or its registry cannot be had, says so and fails.
need_node_modules() {
  local package=$root/bindings/javascript
  [[ $package/node_modules/.package-lock.json -nt $package/package-lock.json ]] && return
  command -v npm >/dev/null || (need npm) || return
  echo "Installing the npm packages of bindings/javascript" >&2
  (cd "$package" && npm ci --ignore-scripts --no-audit --no-fund --fetch-retries=0) >&2 </dev/null && return
  echo "Could not install them. With npm and a network, run: npm ci --prefix $package" >&2
  return 1
}

# configure PRESET: makes build/PRESET, unless it is there and newer than the presets.
configure() {
  [[ $root/build/$1/build.ninja -nt $root/CMakePresets.json ]] && return
  local options=()
  if command -v ccache >/dev/null; then options=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  cmake -S "$root" --preset "$1" --log-level=WARNING "${options[@]}" >&2 </dev/null || exit 2
}

# build PRESET [TARGET...]: brings the targets up to date, in silence if they already are.
# Scripts that run at once, as in a pipeline, take turns.
build() {
  local preset=$1 directory=$root/build/$1
  shift
  mkdir -p "$directory"
  (
    flock 9
    need "${build_packages[@]}"
    configure "$preset"
    [[ $(ninja -C "$directory" -n "$@") == *"no work to do"* ]] ||
      ninja -C "$directory" -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@" 9>&-
  ) 9>"$directory/.lock" >&2 </dev/null || exit 2
}
