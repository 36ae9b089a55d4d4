#!/usr/bin/env bash
# install_and_use.sh BUILD_DIR: installs a build, static or shared, moves the installation, and uses
# it from outside, in C++ and in C, by CMake and by pkg-config.
set -euxo pipefail
: "${CMAKE:=cmake}" "${CC:=cc}" "${CXX:=c++}"
here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$CMAKE" --install "$build" --prefix "$scratch/first" >/dev/null
mv first prefix
prefix/bin/aubade parse lua --text 'return 1' --show none
libraries=$(dirname "$(dirname "$(find "$scratch/prefix" -name aubade.pc)")")
tree='(start (value "42"))'

# Users need none of the libraries that ours is written with.
if grep -rE '#include <(boost|fmt|range/|nlohmann|pcre2|utf8proc)' prefix/include; then exit 1; fi
hidden=(-DCMAKE_DISABLE_FIND_PACKAGE_{Boost,range-v3,nlohmann_json}"=ON")
if [[ -e $libraries/libaubade.so ]]; then
  hidden+=(-DCMAKE_DISABLE_FIND_PACKAGE_{fmt,PCRE2,utf8proc}"=ON")
  readelf -d "$libraries/libaubade.so" | grep -E 'SONAME.*libaubade\.so\.[0-9]+\.[0-9]+'
  if readelf -d prefix/bin/aubade | grep libaubade_server; then exit 1; fi
  nm -D --defined-only "$libraries"/libaubade*.so | grep -o '_Z.*' >symbols
  if grep -vE '^_Z[A-Za-z0-9_]{1,12}6aubade' symbols; then exit 1; fi
  if grep -E '^_ZNK?6aubade6detail' symbols | grep -v '@AUBADE_PRIVATE$'; then exit 1; fi
  # The C functions that are exported are exactly those that are declared.
  diff <(grep -oE '\baubade_[a-z_]+\(' prefix/include/aubade/aubade.h | tr -d '(' | sort -u) \
    <(nm -D --defined-only "$libraries/libaubade.so" | grep -oE '\baubade_[a-z_]+' | sort)
fi
"$CMAKE" -S "$here/consumer" -B consumer -DCMAKE_PREFIX_PATH="$scratch/prefix" --no-warn-unused-cli "${hidden[@]}"
"$CMAKE" --build consumer
test "$(consumer/consumer)" = "$tree"

export PKG_CONFIG_PATH=$libraries/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
read -ra flags <<<"${CXXFLAGS:-} $(pkg-config --cflags --libs aubade-{lsp,server,strategy,mixfix,spatial})"
"$CXX" -std=c++20 "$here/consumer/main.cpp" "${flags[@]}" -o by-pkg-config
test "$(LD_LIBRARY_PATH=$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} ./by-pkg-config)" = "$tree"
test -f "$(pkg-config --variable grammarsdir aubade)/json.lark"

# A library that was built with a sanitizer needs it in C too.
export CFLAGS=${CXXFLAGS:-}
"$CMAKE" -S "$here/c_consumer" -B c_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix" --no-warn-unused-cli "${hidden[@]}"
"$CMAKE" --build c_consumer
test "$(c_consumer/from_c 'a = 1;')" = 'a is 1'
read -ra flags <<<"$CFLAGS $(pkg-config --cflags --libs aubade)"
"$CC" -std=c99 "$here/../../examples/from_c.c" "${flags[@]}" -o c-by-pkg-config
test "$(LD_LIBRARY_PATH=$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} ./c-by-pkg-config 'a = 1;')" = 'a is 1'

# Every option of every command is in the manual page and in each shell's completions.
set +x
sed 's/\\-/-/g' prefix/share/man/man1/aubade.1 >manual
sed 's/ -l / --/g' prefix/share/fish/vendor_completions.d/aubade.fish >fish
bash=prefix/share/bash-completion/completions/aubade
# shellcheck source=/dev/null
source "$bash"
offered() {
  COMP_WORDS=(aubade "$@")
  COMP_CWORD=$#
  _aubade
  echo "${COMPREPLY[*]}"
}
for command in $(offered '' | tr ' ' '\n' | grep -v '^-'); do
  prefix/bin/aubade "$command" --help | grep -oE '^ +(-[a-z], *)?--[a-z-]+' | grep -oE -- '--[a-z-]+' >options
  while read -r option; do
    for file in manual fish "$bash" prefix/share/zsh/site-functions/_aubade; do
      grep -q -- "$option" "$file" || { echo "$file lacks $command $option" && exit 1; }
    done
  done <options
done
set -x
test "$(offered pa)" = parse
test "$(offered parse lu)" = lua
test "$(offered parse lua --lex)" = --lexer
test "$(offered parse lua --lexer d)" = dynamic
