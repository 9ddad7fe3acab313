#include "fuzz/annotations.h"

#include "check/checker.h"
#include "fuzz/library_host.h"

#include <utility>

namespace geist::fuzz {
namespace {

using llvm::StringRef;
using syntax::Token;

constexpr Range realCode{{1}, {}};

/// Stands in for the lowering of C, and calls the checker in the same order.
class Run final : public check::RealNames {
public:
  explicit Run(StringRef input) {
    preprocessor.includeLibrary("prelude.gh");
    for (std::vector<Token> *part : {&declarations, &clauses, &statements, &loop, &ghostFields}) {
      const auto [text, rest] = input.split('@');
      *part = read(text);
      input = rest;
    }
    preprocessor.finish();
    unsigned index = 0;
    for (Token &token : statements)
      if (token.text == "$")
        token = {Token::Kind::RealStatement, "", token.location, index++};
  }

  std::vector<report::Failure> check() {
    program.moduleName = "input";
    declareRecord();
    checker.addDeclarations(declarations);
    function.name = "f";
    function.range = realCode;
    function.isDefined = true;
    program.functions.push_back(&function);
    checker.addFunction(function, {realCode, integer, {pointer(), number()}, clauses}, true);
    // What only the engine needs of the library would take most of the time.
    const auto isUsed = [](StringRef /*name*/) { return false; };
    checker.addLibrary(preprocessor.readLibrary({false, isUsed}));
    checker.checkDeclarations();
    if (function.contract)
      checkBody();
    return failures.take();
  }

  const ir::Type *typedefNamed(StringRef name) override {
    return name == "size_t" ? program.types.pointerSized(false) : nullptr;
  }
  const ir::Type *tagNamed(StringRef name) override { return name == "node" ? node : nullptr; }
  ir::Variable *globalNamed(StringRef name) override { return name == "total" ? &total : nullptr; }
  ir::Function *functionNamed(StringRef name) override { return name == "f" ? &function : nullptr; }
  std::optional<std::string> enumeratorNamed(StringRef /*name*/) override { return std::nullopt; }

private:
  std::vector<Token> read(StringRef text) {
    const std::string comment = "/*@ " + text.str() + " @*/";
    const Location start = std::exchange(next, next.advanced(comment.size()));
    return preprocessor.readAnnotation(comment, start);
  }

  ir::Variable *pointer() {
    return program.make<ir::Variable>({"p", program.types.pointer(node), realCode});
  }
  ir::Variable *number() { return program.make<ir::Variable>({"n", integer, realCode}); }

  void declareRecord() {
    const ir::Type *name = program.types.array(program.types.plainChar(), 4);
    record.fields = {
        program.make<ir::Field>({"next", program.types.pointer(node), realCode, &record, 0}),
        program.make<ir::Field>({"value", integer, realCode, &record, 8}),
        program.make<ir::Field>({"name", name, realCode, &record, 12})};
    checker.addRecord(record, ghostFields);
  }

  void checkBody() {
    checker.beginBody(function);
    checker.enterScope();
    for (ir::Variable *parameter : {pointer(), number()}) {
      function.parameters.push_back(parameter);
      checker.declare(*parameter);
    }
    checker.checkBlock(statements, [&](unsigned /*index*/, std::vector<const ir::Stmt *> &block) {
      block.push_back(program.make<ir::Stmt>({.range = realCode, .node = ir::Block{}}));
    });
    ir::Loop forever;
    checker.checkLoop(forever, loop, [] {});
    checker.leaveScope();
    checker.endBody();
  }

  report::Failures failures;
  LibraryHost host;
  syntax::Preprocessor preprocessor{host, failures};
  Location next = LibraryHost::afterLibrary;
  std::vector<Token> declarations;
  std::vector<Token> clauses;
  std::vector<Token> statements;
  std::vector<Token> loop;
  std::vector<Token> ghostFields;

  ir::Program program{{}};
  ir::Record record{.name = "node", .range = realCode, .size = 16, .fields = {}, .alignment = 8};
  const ir::Type *integer = program.types.plainInt();
  const ir::Type *node = program.types.record(record);
  ir::Variable total{"total", integer, realCode, false, /*isGlobal=*/true, /*livesInMemory=*/true};
  ir::Function &function = *program.make<ir::Function>();
  check::Checker checker{program, *this, failures, /*proveLibrary=*/false};
};

} // namespace

std::vector<report::Failure> checkAnnotations(StringRef input) { return Run(input).check(); }

} // namespace geist::fuzz
