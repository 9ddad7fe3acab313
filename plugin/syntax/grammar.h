#pragma once

#include "syntax/cursor.h"
#include "syntax/parser.h"

#include "llvm/ADT/SmallVector.h"

namespace geist::syntax {

/// The rules of the annotation language, by recursive descent over one run of tokens. Looking
/// ahead reads only types, which hold no expression and never look ahead themselves: so no input
/// takes exponential time. What a rule returns after a failure is not null, but means nothing.
class Grammar : public Cursor {
public:
  Grammar(llvm::ArrayRef<Token> tokens, report::Failures &failures, llvm::BumpPtrAllocator &arena)
      : Cursor(tokens, failures), arena(arena) {}

  SkipProofs skipProofs = SkipProofs::None;
  /// Without it, expressions that depend on it are Ambiguous.
  Parser::IsType isType;

  llvm::ArrayRef<const Decl *> declarations();
  Clauses functionClauses();
  LoopAnnotations loopAnnotations();
  GhostParameters ghostParameters();
  llvm::ArrayRef<Variable> ghostFields();
  llvm::ArrayRef<const Stmt *> allStatements();
  const Expr *wholeExpression();

private:
  template <class T> using List = llvm::SmallVector<T, 4>;
  using Exprs = llvm::ArrayRef<const Expr *>;
  using Stmts = llvm::ArrayRef<const Stmt *>;
  using Types = llvm::ArrayRef<const Type *>;

  template <class T> T *make(const T &node) { return new (arena.Allocate<T>()) T(node); }
  template <class T> llvm::ArrayRef<T> keep(const List<T> &items) {
    return items.empty() || isLookingAhead() ? llvm::ArrayRef<T>()
                                             : llvm::ArrayRef<T>(items).copy(arena);
  }
  /// `(item, ...)`, which may be empty.
  template <class Rule> auto parenthesized(Rule item) {
    List<decltype(item())> items;
    expect("(");
    if (!at(")"))
      do
        items.push_back(item());
      while (accept(","));
    expect(")");
    return keep(items);
  }
  /// `{ case constructor(variables): body ... }`
  template <class Body, class Rule> llvm::ArrayRef<Case<Body>> cases(Rule body) {
    List<Case<Body>> result;
    expect("{");
    while (!hasFailed() && !accept("}")) {
      size_t start = here();
      Case<Body> &next = result.emplace_back();
      if (std::is_same_v<Body, Stmt> && at("case") && peek(1).kind != Token::Kind::Word &&
          !at(1, ":"))
        next.number = numberLabel();
      else
        caseLabel(next.constructor, next.variables);
      next.range = rangeFrom(start);
      next.body = body();
    }
    return keep(result);
  }

  // parse_types.cpp
  enum class Naming : uint8_t { None, Optional, Required };
  struct Parameters {
    llvm::ArrayRef<Variable> variables;
    std::optional<unsigned> inputs;
    bool isVariadic = false;
  };
  enum class ParameterForm : uint8_t { Plain, MayHaveInputs, MayBeVariadic };
  [[nodiscard]] bool atTypeKeyword(size_t ahead = 0) const;
  const Type *makeType(Type node, size_t start);
  void skipQualifiers();
  const Type *type();
  const Type *baseType();
  const Type *arithmeticType();
  const Type *higherOrderType();
  const Type *derived(Type::Kind kind, const Type *inner, const Expr *count = nullptr);
  const Type *pointersTo(const Type *base);
  const Type *arraysOf(const Type *element);
  Types typeArguments();
  llvm::ArrayRef<Name> typeParameters();
  const Type *typeName();
  Variable declarator(const Type *base, Naming naming);
  Variable parameter();
  Parameters parameters(ParameterForm form = ParameterForm::Plain);
  llvm::ArrayRef<Variable> variables(bool mayInitialize);

  // parse_expressions.cpp
  enum class Parenthesized : uint8_t { Type, Name, Expression };
  Expr *node(Expr::Kind kind, size_t start, Exprs operands = {}, llvm::StringRef text = {});
  const Expr *withType(Expr *node, const Type *type);
  void deepen(Expr &parent, const Expr *child);
  const Expr *expression();
  const Expr *conjunction();
  const Expr *conjunct();
  const Expr *conditional(bool isAssertion);
  const Expr *binary(unsigned precedence);
  const Expr *operatorChain();
  const Expr *unary();
  const Expr *sizeOf();
  const Expr *postfix();
  const Expr *subscript(const Expr *base, size_t start);
  const Expr *value();
  Exprs arguments();
  const Expr *condition();
  Parenthesized skipParenthesizedType();
  [[nodiscard]] bool atOperand(size_t ahead = 0) const;
  bool atCast();
  bool namesType(llvm::StringRef name);

  // parse_primaries.cpp
  const Expr *primary();
  const Expr *word();
  const Expr *quantifier();
  Expr *name(size_t start);
  const Expr *literal();
  const Expr *list();
  const Expr *switchExpression();
  const Expr *returnedValue();
  void caseLabel(Name &constructor, llvm::ArrayRef<Name> &variables);
  const Expr *numberLabel();
  bool atTypeArguments();

  // parse_statements.cpp
  Stmt *statementNode(Stmt::Kind kind, size_t start, const List<const Stmt *> &children = {});
  Stmts statements(bool endsAtCase);
  const Stmt *recoveringStatement();
  const Stmt *statement();
  const Stmt *realStatement(const Token &token);
  const Stmt *keywordStatement();
  const Stmt *simpleStatement();
  const Stmt *block();
  const Stmt *ifStatement();
  const Stmt *switchStatement();
  const Stmt *loop();
  const Stmt *forLoop();
  const Stmt *invariant();
  const Stmt *jump(Stmt::Kind kind);
  const Stmt *chunkStatement(Stmt::Kind kind);
  const Stmt *conformanceProof();
  const Stmt *lemmaPointerProof();
  const Stmt *localDeclaration();
  const Stmt *evaluation();
  [[nodiscard]] bool atAssignment(size_t ahead = 0) const;
  bool atVariables();
  bool atMisplacedOperand();

  // parse_concurrency.cpp
  void boxClass(Decl &result);
  Action action();
  HandlePredicate handlePredicate();
  const Stmt *concurrencyStatement();
  bool atBlockAfterList();
  Application application(llvm::StringRef what);
  const HandleClause *producedHandle(bool isFresh);
  Exprs levels(llvm::StringRef keyword);
  const Stmt *createBox();
  const Stmt *disposeBox();
  const Stmt *performAction();
  const Stmt *atomically();
  const Stmt *withUpdate();
  const Stmt *prophecy();

  // parse_clauses.cpp
  Clauses clauses(bool ofLoop);
  void clauseValue(const Expr *&slot);
  bool functionClause(Clauses &result);
  void checkComplete(const Clauses &result, bool ofLoop);
  Conformance conformance();
  void expectEnd(llvm::StringRef what);

  // parse_declarations.cpp
  [[nodiscard]] bool atDeclaration() const;
  void declaration(Decl &result);
  void head(Decl &result);
  void inductive(Decl &result);
  void fixpoint(Decl &result);
  void predicate(Decl &result, Decl::Kind kind);
  void lemma(Decl &result);
  void contract(Decl &result);
  void typeDefinition(Decl &result);
  void lemmaType(Decl &result);
  void externContract(Decl &result);

  // parse_skipping.cpp
  void skipBracketed();
  void skipConstruct();

  const Stmt *skipped(Stmt::Kind kind, size_t start, llvm::StringRef construct = {});
  void recover(size_t start, llvm::function_ref<bool()> atBoundary);
  void recoverStatement(size_t start);

  llvm::BumpPtrAllocator &arena;
  const Type placeholderType = {};
  /// Set by a rule that meets what the enclosing declaration cannot express.
  llvm::StringRef unsupportedConstruct;
  bool sawAmbiguity = false;
  /// No assertion can stand here, so `emp` is a name.
  bool inValue = false;
};

} // namespace geist::syntax
