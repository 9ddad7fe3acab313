#include "clang/lower_body.h"

#include "clang/clauses.h"
#include "clang/lower_expression.h"

#include "clang/AST/DeclCXX.h"
#include "clang/literal_objects.h"
#include "clang/nonnull.h"
#include "clang/purity.h"
#include "clang/restrict.h"
#include "clang/truncating.h"
#include "clang/versions.h"
#include "llvm/Support/SaveAndRestore.h"

#include <algorithm>
#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::SourceLocation;
using clang::SourceRange;
using clang::Stmt;
using Statements = std::vector<const ir::Stmt *>;
using TypeKind = ir::Type::Kind;

/// The statement that a label stands before. Null if this is no label.
const Stmt *labelled(const Stmt &statement) {
  if (const auto *label = dyn_cast<clang::LabelStmt>(&statement))
    return label->getSubStmt();
  const auto *target = dyn_cast<clang::SwitchCase>(&statement);
  return target ? target->getSubStmt() : nullptr;
}

/// The statements of a block, with each label as one of its own.
std::vector<const Stmt *> flatten(llvm::ArrayRef<const Stmt *> statements) {
  std::vector<const Stmt *> items;
  for (const Stmt *item : statements)
    for (; item; item = labelled(*item))
      items.push_back(item);
  return items;
}

std::vector<const Stmt *> itemsOf(const Stmt &body) {
  if (const auto *block = dyn_cast<clang::CompoundStmt>(&body))
    return flatten({block->body_begin(), block->body_end()});
  return flatten({&body});
}

/// Of a label: without the statement that follows.
SourceRange ownRange(const Stmt &item) {
  if (const auto *target = dyn_cast<clang::SwitchCase>(&item))
    return {target->getKeywordLoc(), target->getColonLoc()};
  if (const auto *label = dyn_cast<clang::LabelStmt>(&item))
    return label->getIdentLoc();
  return item.getSourceRange();
}

/// Where `va_list` is a `char *`, only its name tells it from one.
bool isArgumentList(const clang::VarDecl &local) {
  if (!local.hasLocalStorage() || local.hasInit() || local.hasAttrs() ||
      local.getType().hasQualifiers())
    return false;
  const auto *name = local.getType()->getAs<clang::TypedefType>();
  while (name && name->getDecl()->getName() != "__builtin_va_list")
    name = name->desugar()->getAs<clang::TypedefType>();
  return name != nullptr;
}

/// The engine has any `main` return 0 at its end, and Clang only one that C knows as such.
bool mayEndWithoutZero(const clang::FunctionDecl &definition) {
  const auto *body = dyn_cast<clang::CompoundStmt>(definition.getBody());
  return definition.getName() == "main" && !definition.hasImplicitReturnZero() &&
         !definition.getReturnType()->isVoidType() &&
         !(body && isa_and_nonnull<clang::ReturnStmt>(body->body_back()));
}

class BodyLowering final : public EnclosingBody {
public:
  BodyLowering(Unit &unit, TypeLowering &types, Names &names)
      : unit(unit), annotations(unit.annotations), checker(unit.checker), types(types),
        names(names), expressions(unit, types, names, this) {}

  void lowerFunction(const clang::FunctionDecl &definition) {
    ir::Function &function = names.function(definition);
    function.parameters.clear();
    for (const clang::ParmVarDecl *parameter : definition.parameters())
      function.parameters.push_back(&names.variable(*parameter));
    if (function.contract && function.contract->hasVarargs)
      argumentsType = function.contract->parameters.back()->type;
    checker.beginBody(function);
    function.body = functionBlock(definition, function.range);
    checker.endBody();
  }

  void lowerStatements(const clang::StmtExpr &expression, ir::Expr &lowered) override {
    const clang::CompoundStmt &braces = *expression.getSubStmt();
    const auto scope = newScope();
    std::vector<const Stmt *> items = itemsOf(braces);
    const clang::Expr *result = nullptr;
    if (!lowered.type->is(TypeKind::Void)) {
      while (isa<clang::NullStmt>(items.back()))
        items.pop_back();
      result = cast<clang::ValueStmt>(items.back())->getExprStmt();
      items.pop_back();
    }
    const SourceLocation end = result ? result->getBeginLoc() : braces.getRBracLoc();
    lowered.statements = block(braces.getSourceRange(), mingle(items, braces.getLBracLoc(), end));
    if (result)
      lowered.operands.push_back(expressions.value(*result));
  }

private:
  struct [[nodiscard]] Scope {
    explicit Scope(check::Checker &checker) : checker(checker) { checker.enterScope(); }
    ~Scope() { checker.leaveScope(); }
    Scope(const Scope &) = delete;
    Scope &operator=(const Scope &) = delete;

    check::Checker &checker;
  };

  Scope newScope() { return Scope(checker); }

  template <class Node> ir::Stmt *make(SourceRange range, Node node) {
    return unit.program.make<ir::Stmt>({unit.source.visible(range), false, std::move(node)});
  }

  /// Whether a `truncating` mark covers all of it. An expression finds its own mark.
  bool isMarked(const Stmt &statement) {
    const bool takesMark = !isa<clang::Expr, clang::NullStmt>(statement) && !labelled(statement);
    return (takesMark && takeTruncation(unit, statement) == Truncation::Whole) ||
           expressions.truncatesAll();
  }

  const ir::Expr *fullValue(const clang::Expr &expression) {
    return checker.offer(expressions.value(expression));
  }

  const ir::Expr *condition(const clang::Expr &expression) {
    return checker.offer(expressions.condition(expression));
  }

  const ir::Stmt *block(SourceRange range, Statements statements) {
    return make(range.getBegin(),
                ir::Block{std::move(statements), unit.source.visible(range.getEnd())});
  }

  const ir::Stmt *unsupported(SourceRange range, std::string construct) {
    annotations.rejectWithin(range, construct);
    return make(range, ir::UnsupportedStmt{std::move(construct)});
  }

  const ir::Stmt *functionBlock(const clang::FunctionDecl &definition, Range name) {
    const auto scope = newScope();
    Obstacle obstacle = obstacleInFunction(definition, /*isDefined=*/true, unit.source);
    for (const clang::ParmVarDecl *parameter : definition.parameters()) {
      ir::Variable &variable = names.variable(*parameter);
      if (variable.type->is(TypeKind::Unsupported))
        obstacle = variable.type->name;
      if (!variable.name.empty())
        checker.declare(variable);
    }
    if (const ir::Contract *contract = names.function(definition).contract; contract && !obstacle)
      obstacle = obstacleInRestrict(definition, *contract, unit.program);
    if (const ir::Contract *contract = names.function(definition).contract;
        contract && !obstacle && !contract->terminates && needsTerminationProof(definition))
      obstacle = "a 'pure' or 'const' function with a loop or a call, unless its contract says "
                 "'terminates'";
    const Stmt &body = *definition.getBody();
    const llvm::SaveAndRestore marked(expressions.truncatesAll(), isMarked(body));
    Statements statements = mingle(itemsOf(body), body.getBeginLoc(), body.getEndLoc());
    const Statements checks = checkNonNull(unit, definition, names.function(definition).parameters);
    statements.insert(statements.begin(), checks.begin(), checks.end());
    if (obstacle)
      statements.insert(statements.begin(),
                        make(toClang(name.first), ir::UnsupportedStmt{std::move(*obstacle)}));
    if (mayEndWithoutZero(definition))
      statements.push_back(
          make(body.getEndLoc(), ir::UnsupportedStmt{"the end of a 'main' that is freestanding or "
                                                     "returns no 'int', which gives no result"}));
    return block(body.getSourceRange(), std::move(statements));
  }

  /// Lowers the items, which stand between `open` and `close`, with the annotations among them.
  Statements mingle(llvm::ArrayRef<const Stmt *> items, SourceLocation open, SourceLocation close) {
    std::vector<syntax::Token> tokens;
    const auto addGap = [&](const Stmt *previous, SourceLocation next) {
      Tokens gap = annotations.takeBetween(previous ? ownRange(*previous).getEnd() : open, next);
      if (isa_and_nonnull<clang::DoStmt>(previous))
        trailingClauses[previous] = takeClauses(gap, ClauseOwner::Loop);
      llvm::append_range(tokens, gap);
    };
    const Stmt *previous = nullptr;
    for (const auto [index, item] : llvm::enumerate(items)) {
      addGap(std::exchange(previous, item), item->getBeginLoc());
      tokens.push_back({.kind = syntax::Token::Kind::RealStatement,
                        .text = {},
                        .location = unit.source.visible(item->getBeginLoc()).first,
                        .index = static_cast<unsigned>(index)});
    }
    addGap(previous, close);
    return checker.checkBlock(annotations.keep(std::move(tokens)),
                              [&](unsigned index, Statements &out) { lower(*items[index], out); });
  }

  /// The compiler skips such an annotation, and takes the next statement as the body.
  void rejectAsBody(Tokens tokens, llvm::StringRef keyword) {
    if (!tokens.empty())
      unit.failures.add(report::Kind::Erasure, {tokens.front().location, {}},
                        fmt::format("an annotation cannot be the body of '{}': the compiler takes "
                                    "the next real statement instead; put the body in braces",
                                    keyword.str()));
  }

  /// A block, or the statement that `keyword` governs.
  const ir::Stmt *body(const Stmt &statement, llvm::StringRef keyword) {
    const auto scope = newScope();
    const std::vector<const Stmt *> items = itemsOf(statement);
    const SourceRange range = statement.getSourceRange();
    const llvm::SaveAndRestore marked(expressions.truncatesAll(), isMarked(statement));
    if (isa<clang::CompoundStmt>(statement))
      return block(range, mingle(items, range.getBegin(), range.getEnd()));
    rejectAsBody(annotations.takeBetween(range.getBegin(), items.back()->getBeginLoc()), keyword);
    Statements lowered;
    for (const Stmt *item : items)
      lower(*item, lowered);
    return items.size() == 1 && lowered.size() == 1 ? lowered.front()
                                                    : block(range, std::move(lowered));
  }

  const ir::Stmt *branch(SourceLocation head, const Stmt &statement, llvm::StringRef keyword) {
    rejectAsBody(annotations.takeBetween(head, statement.getBeginLoc()), keyword);
    return body(statement, keyword);
  }

  void lower(const Stmt &statement, Statements &out) {
    const llvm::SaveAndRestore marked(expressions.truncatesAll(), isMarked(statement));
    if (const auto *declarations = dyn_cast<clang::DeclStmt>(&statement)) {
      for (const clang::Decl *declaration : declarations->decls()) {
        const size_t before = out.size();
        declare(*declaration, out);
        if (out.size() > before)
          declareLiteralObjects(unit.program, out);
      }
    } else if (const auto *attributed = dyn_cast<clang::AttributedStmt>(&statement)) {
      if (auto obstacle = obstacleInAttributes(*attributed))
        out.push_back(unsupported(statement.getSourceRange(), std::move(*obstacle)));
      else if (labelled(*attributed->getSubStmt()))
        out.push_back(unsupported(statement.getSourceRange(), "an attribute on a label"));
      else
        lower(*attributed->getSubStmt(), out);
    } else if (const auto *exit = dyn_cast<clang::ReturnStmt>(&statement)) {
      lowerReturn(*exit, out);
    } else if (!isa<clang::NullStmt>(statement)) {
      out.push_back(single(statement));
      declareLiteralObjects(unit.program, out);
    }
  }

  const ir::Stmt *single(const Stmt &statement) {
    if (labelled(statement))
      return label(statement);
    const SourceRange range = statement.getSourceRange();
    if (const auto *expression = dyn_cast<clang::Expr>(&statement))
      return make(range, ir::Evaluate{fullValue(*expression)});
    switch (statement.getStmtClass()) {
    case Stmt::CompoundStmtClass: return body(statement, {});
    case Stmt::IfStmtClass: return lowerIf(cast<clang::IfStmt>(statement));
    case Stmt::WhileStmtClass: return lowerWhile(cast<clang::WhileStmt>(statement));
    case Stmt::DoStmtClass: return lowerDo(cast<clang::DoStmt>(statement));
    case Stmt::ForStmtClass: return lowerFor(cast<clang::ForStmt>(statement));
    case Stmt::SwitchStmtClass: return lowerSwitch(cast<clang::SwitchStmt>(statement));
    case Stmt::BreakStmtClass:
    case Stmt::ContinueStmtClass:
      if (namesItsLoop(statement))
        return unsupported(range, "a 'break' or 'continue' that names its loop");
      return isa<clang::BreakStmt>(statement) ? make(range, ir::Break{})
                                              : make(range, ir::Continue{});
    case Stmt::GotoStmtClass:
      return make(range, ir::Goto{label(*cast<clang::GotoStmt>(statement).getLabel()->getStmt())});
    default: return unsupported(range, describe(statement));
    }
  }

  /// The same node for the label and for each jump to it, whichever comes first.
  const ir::Stmt *label(const Stmt &statement) {
    const ir::Stmt *&lowered = labels[&statement];
    if (!lowered) {
      const auto *named = dyn_cast<clang::LabelStmt>(&statement);
      const char *keyword = isa<clang::CaseStmt>(statement) ? "case" : "default";
      lowered = make(ownRange(statement), ir::Label{named ? named->getName() : keyword});
    }
    return lowered;
  }

  void declare(const clang::Decl &declaration, Statements &out) {
    const SourceRange range = declaration.getSourceRange();
    if (const auto *variable = dyn_cast<clang::VarDecl>(&declaration))
      declareVariable(*variable, out);
    else if (names.hidesFileScopeType(declaration))
      out.push_back(unsupported(range, "a local type that hides one of the same name"));
    else if (const auto *tag = dyn_cast<clang::TagDecl>(&declaration)) {
      declareEnumerators(*tag);
      if (const auto *record = dyn_cast<clang::RecordDecl>(tag))
        types.lowerWithNested(*record);
    } else if (const auto *name = dyn_cast<clang::TypedefNameDecl>(&declaration)) {
      if (name->getUnderlyingType()->isVariablyModifiedType())
        out.push_back(unsupported(range, "a variable-length array"));
    } else if (!isa<clang::EmptyDecl, clang::FunctionDecl, clang::LabelDecl,
                    clang::StaticAssertDecl>(declaration))
      out.push_back(unsupported(range, "this declaration"));
  }

  /// Annotations see each as a constant that stands for its initializer.
  void declareEnumerators(const clang::TagDecl &tag) {
    for (const clang::Decl *member : tag.decls()) {
      if (const auto *nested = dyn_cast<clang::TagDecl>(member))
        declareEnumerators(*nested);
      const auto *enumerator = dyn_cast<clang::EnumConstantDecl>(member);
      if (!enumerator)
        continue;
      auto *constant = unit.program.make<ir::Variable>();
      constant->name = enumerator->getName();
      constant->range = unit.source.visible(enumerator->getLocation());
      constant->type = unit.program.types.plainInt();
      constant->initializer = ExprBuilder(unit.program, constant->range)
                                  .number(enumerator->getInitVal(), constant->type);
      checker.declare(*constant);
    }
  }

  void declareVariable(const clang::VarDecl &declaration, Statements &out) {
    ir::Variable &variable = names.variable(declaration);
    if (isArgumentList(declaration)) {
      variable.type =
          argumentsType
              ? argumentsType
              : unit.program.types.unsupported(
                    "a 'va_list' in a function whose contract does not mention 'varargs'");
      variable.livesInMemory = false;
    }
    checker.declare(variable);
    // A static local's type can be variably modified too, and its size is computed here.
    if (variable.type->is(TypeKind::Unsupported))
      out.push_back(unsupported(declaration.getSourceRange(), variable.type->name));
    else if (declaration.isStaticLocal())
      expressions.defineGlobal(declaration);
    else if (!variable.isGlobal)
      out.push_back(
          make(declaration.getSourceRange(), ir::Declare{&variable, initializerOf(declaration)}));
  }

  const ir::Expr *initializerOf(const clang::VarDecl &declaration) {
    if (declaration.getType()->isVariablyModifiedType()) {
      // The length stands in the place of the initializer.
      const auto *array = dyn_cast<clang::VariableArrayType>(declaration.getType().getTypePtr());
      if (array && !declaration.hasInit())
        return expressions.value(*array->getSizeExpr());
      return ExprBuilder(unit.program, unit.source.visible(declaration.getSourceRange()))
          .unsupported(
              unit.program.types.plainInt(),
              "a variable-length array with an initializer, or with the length of another type");
    }
    if (!declaration.hasInit())
      return nullptr;
    const ir::Expr *value = fullValue(*declaration.getInit());
    return ExprBuilder(unit.program, value->range).convert(value, names.variable(declaration).type);
  }

  void lowerReturn(const clang::ReturnStmt &exit, Statements &out) {
    const ir::Expr *value = exit.getRetValue() ? fullValue(*exit.getRetValue()) : nullptr;
    if (value && value->type->is(TypeKind::Void)) {
      out.push_back(make(exit.getSourceRange(), ir::Evaluate{std::exchange(value, nullptr)}));
      declareLiteralObjects(unit.program, out);
    }
    out.push_back(make(exit.getSourceRange(), ir::Return{value, {}}));
    declareLiteralObjects(unit.program, out);
  }

  const ir::Stmt *lowerIf(const clang::IfStmt &choice) {
    ir::If lowered{condition(*choice.getCond()),
                   branch(choice.getRParenLoc(), *choice.getThen(), "if")};
    if (choice.getElse())
      lowered.whenFalse = branch(choice.getElseLoc(), *choice.getElse(), "else");
    return make({choice.getIfLoc(), choice.getRParenLoc()}, lowered);
  }

  /// Completes `loop` with its body, and with the clauses that stand between `head` and the body.
  const ir::Stmt *lowerLoop(ir::Loop loop, SourceRange head, const Stmt &statement,
                            llvm::StringRef keyword, Tokens trailing = {}) {
    Tokens clauses = annotations.takeBetween(head.getEnd(), statement.getBeginLoc());
    if (!isa<clang::CompoundStmt>(statement)) {
      Tokens rest = clauses;
      clauses = takeClauses(rest, ClauseOwner::Loop);
      rejectAsBody(rest, keyword);
    }
    if (!trailing.empty()) {
      std::vector<syntax::Token> both = clauses;
      llvm::append_range(both, trailing);
      clauses = annotations.keep(std::move(both));
    }
    ir::Stmt *lowered = make(head, std::move(loop));
    auto &node = std::get<ir::Loop>(lowered->node);
    checker.checkLoop(node, clauses, [&] { node.body = body(statement, keyword); });
    return lowered;
  }

  const ir::Stmt *lowerWhile(const clang::WhileStmt &loop) {
    return lowerLoop({.condition = condition(*loop.getCond()), .spec = {}},
                     {loop.getWhileLoc(), loop.getRParenLoc()}, *loop.getBody(), "while");
  }

  const ir::Stmt *lowerDo(const clang::DoStmt &loop) {
    return lowerLoop({.condition = condition(*loop.getCond()), .testsFirst = false, .spec = {}},
                     loop.getDoLoc(), *loop.getBody(), "do", trailingClauses.lookup(&loop));
  }

  const ir::Stmt *lowerFor(const clang::ForStmt &loop) {
    const auto scope = newScope();
    Statements statements;
    if (loop.getInit())
      lower(*loop.getInit(), statements);
    const SourceRange head(loop.getForLoc(), loop.getRParenLoc());
    statements.push_back(
        lowerLoop({.condition = loop.getCond() ? condition(*loop.getCond()) : nullptr,
                   .step = loop.getInc() ? fullValue(*loop.getInc()) : nullptr,
                   .spec = {}},
                  head, *loop.getBody(), "for"));
    return statements.size() == 1 ? statements.front()
                                  : block(loop.getSourceRange(), std::move(statements));
  }

  const ir::Stmt *lowerSwitch(const clang::SwitchStmt &choice) {
    ir::Switch lowered{fullValue(*choice.getCond()), {}, nullptr};
    for (const auto *target = choice.getSwitchCaseList(); target;
         target = target->getNextSwitchCase()) {
      const auto *test = dyn_cast<clang::CaseStmt>(target);
      lowered.targets.push_back({caseValue(test ? test->getLHS() : nullptr, lowered.value->type),
                                 label(*target),
                                 caseValue(test ? test->getRHS() : nullptr, lowered.value->type)});
    }
    std::ranges::reverse(lowered.targets); // Clang lists the last one first.
    lowered.body = branch(choice.getRParenLoc(), *choice.getBody(), "switch");
    if (!std::holds_alternative<ir::Block>(lowered.body->node))
      lowered.body = block(choice.getBody()->getSourceRange(), {lowered.body});
    return make({choice.getSwitchLoc(), choice.getRParenLoc()}, std::move(lowered));
  }

  /// Clang has converted the constant to the type of the switch. Null gives null.
  const ir::Expr *caseValue(const clang::Expr *constant, const ir::Type *type) {
    return constant ? ExprBuilder(unit.program, unit.source.visible(constant->getSourceRange()))
                          .number(constant->EvaluateKnownConstInt(unit.ast), type)
                    : nullptr;
  }

  Unit &unit;
  Annotations &annotations;
  check::Checker &checker;
  TypeLowering &types;
  Names &names;
  ExprLowering expressions;
  const ir::Type *argumentsType = nullptr; ///< That of `varargs`, if the contract has it.
  llvm::DenseMap<const Stmt *, const ir::Stmt *> labels;
  /// The clauses after the `while (...)` of a `do`.
  llvm::DenseMap<const Stmt *, Tokens> trailingClauses;
};

} // namespace

void lowerBody(const clang::FunctionDecl &definition, Unit &unit, TypeLowering &types,
               Names &names) {
  BodyLowering(unit, types, names).lowerFunction(definition);
}

} // namespace geist::frontend
