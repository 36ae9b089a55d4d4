// gather_programs OUTPUT PAGE...: joins the pages' C++ programs into one, which compiles in a
// fraction of the time. Each gets a namespace, and `docs_programs PAGE:LINE` runs the one there.
// A program must end with its `int main()`.
#include <iostream>

#include "docs/markdown.hpp"

int main(int argc, char** argv) {
  std::ostringstream includes, programs, calls;
  int count = 0;
  for (int index = 2; index < argc; ++index) {
    const std::string page = argv[index];
    for (auto& block : aubade::test::read_blocks(page)) {
      if (block.language != "cpp") continue;
      if (block.text.find("int main()") == std::string::npos || !block.text.ends_with("}\n")) {
        std::cerr << page << ':' << block.line << ": error: not a program that ends with main()\n";
        return 1;
      }
      // Only the real `main` may leave out its return.
      block.text.insert(block.text.size() - 2, "return 0;");

      programs << "namespace program" << ++count << " {\n";
      programs << "#line " << block.line + 1 << " \"" << page << "\"\n";
      std::istringstream lines{block.text};
      for (std::string line; std::getline(lines, line); programs << '\n') {
        if (line.starts_with("#include")) {
          includes << line << '\n';
        } else {
          programs << line;
        }
      }
      programs << "}\n";
      calls << "  if (place == \"" << page << ':' << block.line << "\") return program" << count
            << "::main();\n";
    }
  }
  std::ofstream{argv[1]} << "#include <string_view>\n"
                         << includes.str() << programs.str() << "int main(int, char** argv) {\n"
                         << "  const std::string_view place = argv[1];\n"
                         << calls.str() << "  return 127;\n}\n";
}
