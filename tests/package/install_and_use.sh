#!/usr/bin/env bash
# install_and_use.sh BUILD_DIR: installs a build, moves the installation, and uses it from outside.
set -euxo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$CMAKE" --install "$1" --prefix "$scratch/first"
mv first prefix
prefix/bin/aubade parse lua --text 'return 1' --show none

# Users need none of the libraries that ours is written with.
if grep -rE '#include <(boost|fmt|range/|nlohmann|pcre2|utf8proc)' prefix/include; then exit 1; fi
"$CMAKE" -S "$here/consumer" -B consumer -DCMAKE_PREFIX_PATH="$scratch/prefix" \
  -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON -DCMAKE_DISABLE_FIND_PACKAGE_range-v3=ON
"$CMAKE" --build consumer
test "$(consumer/consumer)" = '(start (value "42"))'
