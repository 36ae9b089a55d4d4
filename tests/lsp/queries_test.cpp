// What the three queries give. An emoji stands before each name, so columns are UTF-16 or wrong.
#include "cli/sandbox.hpp"
#include "lsp/client.hpp"

namespace aubade::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view blocks_source = R"(
start: _item*
_item: let | use | block
let: "let" NAME ";"
use: "use" STRING? NAME ";"
block: "{" _item* "}"
NAME: /[a-z]+/
STRING: /'[^']*'/
COMMENT: /#[^#]*#/
%reserved "let" "use"
%ignore COMMENT
%ignore /\s+/
)";

const Grammar& blocks() {
  static const Grammar grammar = parse_grammar(std::string(blocks_source));
  return grammar;
}

lsp::Options with_names() {
  return {.locals = {{"(block) @local.scope (let (NAME) @local.definition.var)"
                      "(use (NAME) @local.reference)"}}};
}

Json at(std::size_t line, std::size_t character, Json params = Json::object()) {
  params["position"] = place(line, character);
  return params;
}

std::vector<Json> each(const Json& list, const char* name) {
  std::vector<Json> members;
  for (const Json& item : list) members.push_back(item.at(name));
  return members;
}

constexpr const char* shadowed = "#😀# let ab;\r\n{ use '😀' ab; let ab; use ab; }\nuse '😀😀' ab;";

TEST(Capabilities, OnlyWhatIsThereIsAnnouncedOrAnswered) {
  Client bare{blocks()};
  bare.open("let a;");
  for (const std::string method :
       {"definition", "references", "documentHighlight", "rename", "hover"}) {
    EXPECT_FALSE(bare.offer.contains(method + "Provider")) << method;
    EXPECT_EQ(bare.ask(method, at(0, 4)), -32601) << method;
  }
  EXPECT_FALSE(bare.offer.contains("documentFormattingProvider"));
  EXPECT_EQ(bare.ask("formatting"), -32601);

  EXPECT_EQ(Client(blocks(), with_names()).offer.at("renameProvider"), true);
  const Client client{blocks(), with_names(),
                      R"({"textDocument": {"rename": {"prepareSupport": true}}})"};
  EXPECT_EQ(client.offer.at("renameProvider"), json(R"({"prepareProvider": true})"));
  EXPECT_EQ(client.offer.at("definitionProvider"), true);
}

TEST(Names, DefinitionsAndReferencesFollowScopesAndEdits) {
  Client client{blocks(), with_names()};
  EXPECT_EQ(client.open(shadowed), json("[]"));
  EXPECT_EQ(client.ask("definition", at(1, 11)).at(0),
            (Json{{"uri", "file:///a"}, {"range", range(0, 9, 11)}}));
  EXPECT_THAT(each(client.ask("definition", at(1, 27)), "range"), ElementsAre(range(1, 19, 21)));
  EXPECT_EQ(client.ask("definition", at(1, 3)), json("[]"));

  EXPECT_THAT(each(client.ask("references", at(0, 9)), "range"),
              ElementsAre(range(1, 11, 13), range(2, 11, 13)));
  const Json all = json(R"({"context": {"includeDeclaration": true}})");
  EXPECT_THAT(each(client.ask("references", at(2, 13, all)), "range"),
              ElementsAre(range(0, 9, 11), range(1, 11, 13), range(2, 11, 13)));
  EXPECT_THAT(each(client.ask("documentHighlight", at(1, 27)), "kind"), ElementsAre(3, 2));

  client.change({Json{{"range", range(1, 19, 21)}, {"text", "cd"}}});
  EXPECT_THAT(each(client.ask("definition", at(1, 27)), "range"), ElementsAre(range(0, 9, 11)));
}

TEST(Names, ARenamingIsMadeOrRefusedWithItsReason) {
  Client client{blocks(), with_names()};
  client.open(shadowed);
  EXPECT_EQ(client.ask("prepareRename", at(2, 12)),
            (Json{{"range", range(2, 11, 13)}, {"placeholder", "ab"}}));
  const Json edits =
      client.ask("rename", at(2, 12, {{"newName", "x"}})).at("changes").at("file:///a");
  EXPECT_THAT(each(edits, "range"),
              ElementsAre(range(0, 9, 11), range(1, 11, 13), range(2, 11, 13)));
  EXPECT_THAT(each(edits, "newText"), testing::Each("x"));

  client.open("let a; { let b; use a; }");
  const auto reason = [&](std::size_t column, const char* name) {
    const Json params = about(at(0, column, {{"newName", name}}));
    const Json error = client.send(request("textDocument/rename", params)).at(0).at("error");
    EXPECT_EQ(error.at("code"), -32803);
    return error.at("message").get<std::string>();
  };
  EXPECT_THAT(reason(4, "b"), HasSubstr("'b'"));
  EXPECT_THAT(reason(4, "1"), HasSubstr("'1'"));
  EXPECT_THAT(reason(1, "c"), HasSubstr("no name here"));
  EXPECT_EQ(client.ask("prepareRename", at(0, 1)), -32803);
}

TEST(Names, UndefinedAndDuplicateOnesAreReportedUnlessTheSyntaxIsBroken) {
  Client client{blocks(), with_names()};
  EXPECT_THAT(each(client.open("let a; #😀# let a;\nuse '😀' b;"), "range"),
              ElementsAre(range(0, 16, 17), range(1, 9, 10)));
  EXPECT_THAT(each(client.open("use b"), "range"), ElementsAre(range(0, 5, 5)));
}

TEST(Names, ThoseInScopeAreCompletedOnce) {
  lsp::Options options = with_names();
  options.parser.providers["NAME"] = [](const Inquiry&) {
    return std::vector<ProvidedName>{{"ant"}, {"axe"}};
  };
  Client client{blocks(), options};
  client.open("let ant; let bee; { let ape; }\n{ let asp; use '😀' a; }");
  const Json items = client.ask("completion", at(1, 21)).at("items");
  EXPECT_THAT(each(items, "label"), ElementsAre("asp", "ant", "axe"));
  EXPECT_EQ(items.at(0).at("textEdit").at("range"), range(1, 20, 21));
}

/// For a text of one line, in which each emoji is written as two bytes.
std::string edited(std::string text, const Json& edits) {
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
    const std::size_t start = edit->at("/range/start/character"_json_pointer);
    const std::size_t end = edit->at("/range/end/character"_json_pointer);
    text.replace(start, end - start, edit->at("newText").get<std::string>());
  }
  return text;
}

TEST(Formatting, ItGoesByTheEditorsIndentationAndTheWidthAndLeavesBrokenTextAlone) {
  const lsp::QuerySource rules{read_file(AUBADE_SOURCE_DIR "/grammars/json.format.scm")};
  const Grammar grammar = load_grammar(AUBADE_SOURCE_DIR "/grammars/json.lark");
  const auto format = [&](std::size_t width, bool spaces, const std::string& text) {
    Client client{grammar, {.rules = rules, .width = width}};
    EXPECT_EQ(client.offer.at("documentFormattingProvider"), true);
    client.open(text);
    return client.ask("formatting", {{"options", {{"tabSize", 3}, {"insertSpaces", spaces}}}});
  };
  const std::string text = R"(["😀"  ,true])";
  const std::string units = R"(["::"  ,true])";
  EXPECT_EQ(edited(units, format(80, true, text)), "[\"::\", true]\n");
  EXPECT_EQ(edited(units, format(9, true, text)), "[\n   \"::\",\n   true\n]\n");
  EXPECT_EQ(edited(units, format(9, false, text)), "[\n\t\"::\",\n\ttrue\n]\n");
  EXPECT_EQ(format(80, true, "[1  ,"), json("[]"));
}

/// Each token as `line:column type modifier...`.
std::vector<std::string> styles(const Client& client, const Json& result) {
  const Json& legend = client.offer.at("semanticTokensProvider").at("legend");
  const std::vector<std::size_t> data = result.at("data");
  std::vector<std::string> tokens;
  for (std::size_t index = 0, line = 0, column = 0; index < data.size(); index += 5) {
    line += data[index];
    column = (data[index] == 0 ? column : 0) + data[index + 1];
    const std::string type = legend.at("tokenTypes").at(data[index + 3]);
    tokens.push_back(fmt::format("{}:{} {}", line, column, type));
    for (std::size_t bit = 0; data[index + 4] >> bit != 0; ++bit) {
      if ((data[index + 4] >> bit) % 2 == 0) continue;
      tokens.back() += " " + legend.at("tokenModifiers").at(bit).get<std::string>();
    }
  }
  return tokens;
}

TEST(Highlights, TheSmallestCaptureWinsAndThenTheLaterPattern) {
  Client client{blocks(), {.highlights = {{R"(
    (NAME) @type
    (use (NAME) @function.call.odd)
    (STRING) @spell
    (let) @constant.builtin
    "use" @none
    ((COMMENT) @comment.documentation (#eq? @comment.documentation "#d#")))"}}}};
  client.open("use '😀' f;\nlet #c# a; #d#");
  EXPECT_THAT(styles(client, client.ask("semanticTokens/full")),
              ElementsAre("0:4 string", "0:9 function", "1:0 variable readonly defaultLibrary",
                          "1:4 comment", "1:8 type", "1:9 variable readonly defaultLibrary",
                          "1:11 comment documentation"));
  EXPECT_THAT(styles(client, client.ask("semanticTokens/range", {{"range", range(1, 5, 10)}})),
              ElementsAre("1:4 comment", "1:8 type", "1:9 variable readonly defaultLibrary"));
}

TEST(Highlights, LuasQueryTellsNamesApart) {
  Client client{lua(),
                {.highlights = {{read_file(AUBADE_SOURCE_DIR "/grammars/lua.highlights.scm")}}}};
  client.open("function a.b(c)\nf(t.k, MAX) t:m() t.g() end");
  EXPECT_THAT(styles(client, client.ask("semanticTokens/full")),
              ElementsAre("0:0 keyword", "0:9 variable", "0:11 function definition",
                          "0:13 parameter", "1:0 function", "1:2 variable", "1:4 property",
                          "1:7 variable readonly", "1:12 variable", "1:14 method", "1:18 variable",
                          "1:20 function", "1:24 keyword"));
}

TEST(Reload, QueriesAreCompiledAgainAndMustStillFit) {
  Client client{blocks(), with_names()};
  client.open("let a; use a; !");
  const auto reload = [&](const std::string& text) {
    return parse_all(client.server.reload([&] { return parse_grammar(text); })).at(0).at("params");
  };
  EXPECT_EQ(reload(std::string(blocks_source) + "%ignore \"!\"").at("diagnostics"), json("[]"));
  EXPECT_THAT(reload("start: \"a\"").at("message").dump(), HasSubstr("block"));
  EXPECT_THAT(each(client.ask("definition", at(0, 11)), "range"), ElementsAre(range(0, 4, 5)));
}

TEST(Command, AMistakeInAQueryIsReportedAtTheStart) {
  const Sandbox sandbox;
  sandbox.write("q.scm", "(NAME) @local.scop");
  for (const char* option : {"--locals", "--rules"}) {
    const Ran ran = sandbox.run(fmt::format("aubade lsp lua {} q.scm", option));
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr("q.scm:1:"));
  }
}

}  // namespace
}  // namespace aubade::test
