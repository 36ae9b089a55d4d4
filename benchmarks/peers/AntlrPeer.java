// ANTLR's side of scripts/antlr. `answer` runs grammars on ANTLR's interpreters, so that one JVM
// serves them all and nothing is generated. `time` measures a parser that was generated.

import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.parse.ANTLRParser;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.DefaultToolListener;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.GrammarTransformPipeline;
import org.antlr.v4.tool.Rule;
import org.antlr.v4.tool.ast.GrammarRootAST;

public class AntlrPeer {
  static class NeedsTargetCode extends RuntimeException {}

  static class OutOfTime extends RuntimeException {}

  static class Rejected extends RuntimeException {
    Rejected(String message) { super(message); }
  }

  static final BaseErrorListener STOP_AT_FIRST_ERROR = new BaseErrorListener() {
    @Override
    public void syntaxError(Recognizer<?, ?> recognizer, Object symbol, int line, int column,
                            String message, RecognitionException cause) {
      throw new Rejected(line + ":" + (column + 1) + ": " + message);
    }
  };

  public static void main(String[] arguments) {
    Runnable work = () -> {
      try {
        if (arguments[0].equals("answer")) answerAll(Double.parseDouble(arguments[1]));
        else time(arguments);
      } catch (IOException | ReflectiveOperationException error) {
        error.printStackTrace();
        System.exit(2);
      }
    };
    new Thread(null, work, "deep", 512 << 20).start();
  }

  // A line of input holds, between tabs: the file to write, a grammar, its entry rule, and examples.
  static void answerAll(double seconds) throws IOException {
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null;) {
      List<String> job = List.of(line.split("\t", -1));
      String answer;
      try {
        answer = answer(Path.of(job.get(1)), job.get(2), job.subList(3, job.size()), seconds);
      } catch (NeedsTargetCode e) {
        answer = "{\"needs_code\":true}";
      } catch (RuntimeException e) {
        answer = "{\"error\":" + quote(e.toString()) + "}";
      }
      Path draft = Files.writeString(Path.of(job.get(0) + ".part"), answer);
      Files.move(draft, Path.of(job.get(0)), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  static String answer(Path file, String entry, List<String> examples, double seconds) throws IOException {
    Grammar grammar = load(file);
    Rule rule = entry.isEmpty() ? firstRuleWithEof(grammar) : grammar.getRule(entry);
    if (rule == null) throw new Rejected("no rule " + entry);
    Grammar words = grammar instanceof WithVocabulary split && !grammar.isCombined() ? split.lexer : grammar;
    Lexer lexer = words.createLexerInterpreter(CharStreams.fromString(""));
    ParserInterpreter parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
    for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
      recognizer.removeErrorListeners();
      recognizer.addErrorListener(STOP_AT_FIRST_ERROR);
    }

    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    var answers = new StringJoiner(",");
    for (String example : examples) {
      lexer.setInputStream(CharStreams.fromFileName(example));
      var tokens = new CommonTokenStream(lexer) {
        @Override
        protected boolean sync(int index) {
          if (System.nanoTime() > deadline) throw new OutOfTime();
          return super.sync(index);
        }
      };
      try {
        parser.setTokenStream(tokens);
        var tree = new StringJoiner(",");
        flatten(parser.parse(rule.index), parser.getRuleNames(), tree);
        answers.add("{\"ok\":true,\"whole\":" + atEnd(tokens) + ",\"tree\":[" + tree + "]}");
      } catch (Rejected e) {
        answers.add("{\"ok\":false,\"error\":" + quote(e.getMessage()) + "}");
      } catch (OutOfTime | StackOverflowError | OutOfMemoryError e) {
        break;
      }
    }
    return "{\"rule\":" + quote(rule.name) + ",\"examples\":[" + answers + "]}";
  }

  static boolean atEnd(TokenStream tokens) {
    try {
      return tokens.LA(1) == Token.EOF;
    } catch (Rejected e) {
      return false;
    }
  }

  // Takes its token types from a grammar in memory, where the tool would want a .tokens file.
  static class WithVocabulary extends Grammar {
    final Grammar lexer;

    WithVocabulary(Tool tool, GrammarRootAST ast, Grammar lexer) {
      super(tool, ast);
      this.lexer = lexer;
      GrammarTransformPipeline.setGrammarPtr(this, ast);
    }

    @Override
    public void importTokensFromTokensFile() { importVocab(lexer); }
  }

  static Grammar load(Path file) {
    var tool = new Tool();
    tool.grammarEncoding = "UTF-8";
    tool.libDirectory = file.getParent().toString();
    var errors = new ArrayList<String>();
    tool.addListener(new DefaultToolListener(tool) {
      @Override
      public void error(ANTLRMessage message) { errors.add(tool.errMgr.getMessageTemplate(message).render()); }

      @Override
      public void warning(ANTLRMessage message) {}
    });
    GrammarRootAST ast = tool.parseGrammar(file.toString());
    if (!errors.isEmpty()) throw new Rejected(errors.get(0));
    refuseTargetCode(ast);
    String vocabulary = ast.getOptionString("tokenVocab");
    Grammar grammar = vocabulary == null || ast.grammarType == ANTLRParser.LEXER
        ? tool.createGrammar(ast)
        : new WithVocabulary(tool, ast, load(file.resolveSibling(vocabulary + ".g4")));
    grammar.fileName = file.toString();
    tool.process(grammar, false);
    for (Grammar imported : Objects.requireNonNullElse(grammar.getAllImportedGrammars(), List.<Grammar>of()))
      refuseTargetCode(tool.parseGrammar(imported.fileName)); // As written: the tool adds predicates of its own.
    if (!errors.isEmpty()) throw new Rejected(errors.get(0));
    return grammar;
  }

  static void refuseTargetCode(GrammarRootAST ast) {
    if (ast.getOptionString("superClass") != null || !ast.getNodesWithType(ANTLRParser.SEMPRED).isEmpty())
      throw new NeedsTargetCode();
  }

  static Rule firstRuleWithEof(Grammar grammar) {
    for (Rule rule : grammar.rules.values())
      for (var token : rule.ast.getNodesWithType(ANTLRParser.TOKEN_REF))
        if (token.getText().equals("EOF")) return rule;
    return grammar.getRule(0);
  }

  // A rule is "(name", its children and ")". A token is its text after an apostrophe.
  static void flatten(ParseTree node, String[] rules, StringJoiner out) {
    if (node instanceof TerminalNode leaf) {
      if (leaf.getSymbol().getType() != Token.EOF) out.add(quote("'" + leaf.getText()));
      return;
    }
    out.add(quote("(" + rules[((RuleContext) node).getRuleIndex()]));
    for (int i = 0; i < node.getChildCount(); i++) flatten(node.getChild(i), rules, out);
    out.add("\")\"");
  }

  static String quote(String text) {
    var out = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c < ' ' || c > '~' || c == '"' || c == '\\') out.append("\\u").append(HexFormat.of().toHexDigits(c));
      else out.append(c);
    }
    return out.append('"').toString();
  }

  // time SECONDS LEXER PARSER RULE FILE...: parses the files in turn, again and again. Prints the
  // nanoseconds that the first parse took, and the sum of each file's best.
  static void time(String[] arguments) throws IOException, ReflectiveOperationException {
    var texts = new ArrayList<String>();
    for (int i = 5; i < arguments.length; i++) texts.add(Files.readString(Path.of(arguments[i])));
    long[] best = new long[texts.size()];
    Arrays.fill(best, Long.MAX_VALUE);

    long begun = System.nanoTime(), first = 0;
    var newLexer = Class.forName(arguments[2]).getConstructor(CharStream.class);
    var newParser = Class.forName(arguments[3]).getConstructor(TokenStream.class);
    var rule = newParser.getDeclaringClass().getMethod(arguments[4]);
    double budget = Double.parseDouble(arguments[1]) * 1e9;
    for (int round = 0; round < 3 || System.nanoTime() - begun < budget; round++) {
      for (int i = 0; i < best.length; i++) {
        long start = System.nanoTime();
        var lexer = (Lexer) newLexer.newInstance(CharStreams.fromString(texts.get(i)));
        rule.invoke(newParser.newInstance(new CommonTokenStream(lexer)));
        long end = System.nanoTime();
        best[i] = Math.min(best[i], end - start);
        if (first == 0) first = end - begun;
      }
    }
    System.out.println(first + " " + Arrays.stream(best).sum());
  }
}
