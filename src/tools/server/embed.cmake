# A script that writes OUTPUT, which defines `playground_files()` to hold the FILES of FOLDER.
set(rows "")
foreach(name IN LISTS FILES)
  file(READ "${FOLDER}/${name}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND rows "      {\"${name}\", \"${bytes}\"sv},\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"tools/server/playground_files.hpp\"

#pragma GCC diagnostic ignored \"-Woverlength-strings\"

const aubade::server::Files& aubade::server::playground_files() {
  using namespace std::literals;
  static const Files files{
${rows}  };
  return files;
}
")
