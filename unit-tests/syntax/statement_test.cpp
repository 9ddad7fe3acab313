#include "fixture.h"

#include <random>

namespace geist::syntax {
namespace {

using testing::HasSubstr;
using Statements = SyntaxTest;
using Recovery = SyntaxTest;

TEST_F(Statements, DeclareVariables) {
  EXPECT_EQ(statements("T *x, y[2][3]; list<list<int>> z= nil; long unsigned const int n = 1, m;"),
            "declare T* x, [2][3]T y; declare list<list<int>> z = nil; "
            "declare unsigned long n = 1, unsigned long m;");
  EXPECT_EQ(
      statements("predicate(int; t) p = q; fixpoint(int x, bool) f; f<int>(x); a[0] = 1;"),
      "declare predicate(int; t) p = q; declare fixpoint(int, bool) f; f<int>(x); (a[0] = 1);");
}

TEST_F(Statements, WorkOnChunks) {
  EXPECT_EQ(
      statements("open [?f]p(_); close (q)(1); assert(x); leak *p |-> _; merge_fractions p();"),
      "open ([?f]p(wildcard)); close ambiguous; assert x; leak ((*p) |-> wildcard); merge p();");
  EXPECT_EQ(statements("split_fraction p(); split_fraction x |-> (v) by 1/3;"),
            "split p(); split (x |-> v) by (1 / 3);");
  EXPECT_EQ(statements("produce_function_pointer_chunk T<int>(f)(1)(a, b) { call(); }"),
            "prove f(a, b) : T<int>(1) {call();}");
}

TEST_F(Statements, MayAssignToVariablesNamedLikeKeywords) {
  EXPECT_EQ(statements("int open; open = 1; close->f += 2; leak++; action(by, above);"),
            "declare int open; (open = 1); (close->f += 2); (leak++); action(by, above);");
}

TEST_F(Statements, BranchAndJump) {
  EXPECT_EQ(statements("if (a) if (b) return; else return 1; l: goto l; ;"),
            "(if a (if b return ; else return 1;)) l: goto l; {}");
  EXPECT_EQ(statements("switch (v) { case nil: case cons(h, t): f(); break; default: }"),
            "switch v [nil(): {};cons(h, t): {f(); break;};(): {};]");
}

TEST_F(Statements, Loop) {
  EXPECT_EQ(statements("while (c) invariant p; decreases n; { continue; }"),
            "(loop c invariant p decreases n {continue;})");
  EXPECT_EQ(statements("for (int i = 0;; i++, j--) requires p; ensures q; f();"),
            "{declare int i = 0; (loop  step {(i++); (j--);} requires p ensures q f();)}");
  EXPECT_EQ(statements("do invariant p; {} while (c);"), "(do c invariant p {})");
}

TEST_F(Statements, HoldRealOnesAtAnyDepth) {
  EXPECT_EQ(statements("$0 { $1 if (c) $2 else { $3 } }"), "$0 {$1 (if c $2 else {$3})}");
}

TEST_F(Statements, OfConcurrency) {
  EXPECT_EQ(statements("consuming_box_predicate b(id) perform_action a() { $0 } "
                       "producing_handle_predicate h(); $1"),
            "box b -0 +1 [{$0}] $1");
  EXPECT_EQ(
      statements("predicate p(;) = q; lemma void l() requires p(); ensures {1} == x; {} f();"),
      "local p; local l; f();");
  EXPECT_EQ(statements("produce_lemma_function_pointer_chunk(l) : T()() { call(); } { $0 }"),
            "closure l() : T() {call();} for {$0}");
  EXPECT_EQ(statements("create_box id = b(); create_box(1); handle h = create_handle k(id);"),
            "box b -0 +0 [] create_box(1); declare handle h = create_handle k(id);");
  EXPECT_EQ(statements("atomically (i) { $0 } atomically(i); with_update (v) {} with_update(v);"),
            "atomically(i) {$0} atomically(i); update/1 {} with_update(v);");
  EXPECT_EQ(statements("prophecy int p; prophecy p;"), "prophecy int p; declare prophecy p;");
}

TEST_F(Statements, AfterLoopClausesComeApart) {
  LoopAnnotations loop = parser.parseLoopClauses(tokens("invariant p; assert q;"));
  EXPECT_EQ(print(loop.clauses), " invariant p");
  EXPECT_EQ(print(loop.statements), "assert q;");

  loop = parser.parseLoopClauses(tokens("invarient p; $0"));
  EXPECT_TRUE(loop.clauses.isBroken);
  EXPECT_EQ(print(loop.statements), "$0");
  EXPECT_THAT(errors(), HasSubstr("did you mean 'invariant'?"));

  parser.parseLoopClauses(tokens("invariant p; requires q; ensures r;"));
  EXPECT_EQ(errors(), "geist-syntax@22: a loop has an 'invariant' or a 'requires', not both");
}

TEST_F(Recovery, FindsTheNextStatement) {
  EXPECT_EQ(statements("open p() close q(); f(1 2); { g(; h(); } k() $0"),
            "error[] close q(); error[] {error[] h();} error[] $0");
  EXPECT_EQ(errors(), "geist-syntax@7: expected ';' after ')', found 'close'\n"
                      "geist-syntax@24: expected ')', found '2'\n"
                      "geist-syntax@32: expected an expression, found ';'\n"
                      "geist-syntax@43: expected ';' after ')', found a C statement");
}

TEST_F(Recovery, SkipsAStatementWhoseHeadIsMalformed) {
  EXPECT_EQ(statements("if (a b) { $0 } else { $1 } for (x y z; c; d) { $2 } $3"),
            "error[$0 $1] error[$2] $3");
  EXPECT_EQ(failures.take().size(), 2U);
}

TEST_F(Recovery, ReportsUnmatchedBraces) {
  EXPECT_EQ(statements("$0 } $1 { $2 { }"), "$0 error[] $1 error[$2]");
  EXPECT_EQ(errors(), "geist-syntax@3: expected a statement, found '}'\n"
                      "geist-syntax@8: this '{' has no '}' in ghost code");
}

TEST_F(Recovery, SuggestsKeywords) {
  for (const char *text : {"opne p(x);", "opn [1/2]p(x);", "Open p->f |-> _;"}) {
    EXPECT_EQ(statements(text), "error[]");
    EXPECT_THAT(errors(), HasSubstr("did you mean 'open'?")) << text;
  }
  statements("requires p;");
  EXPECT_THAT(errors(), HasSubstr("'requires' belongs between the head of a function"));
}

void collectReal(const Stmt *statement, std::vector<unsigned> &indices) {
  if (statement->kind == Stmt::Kind::Real)
    indices.push_back(statement->index);
  for (const Stmt *child : statement->children)
    collectReal(child, indices);
  for (const Case<Stmt> &branch : statement->cases)
    collectReal(branch.body, indices);
}

TEST_F(Recovery, KeepsEveryRealStatementOfRandomInput) {
  const std::vector<std::string> pieces = {"{",
                                           "}",
                                           "(",
                                           ")",
                                           ";",
                                           "x",
                                           "if (x)",
                                           "else",
                                           "for (",
                                           "while (x)",
                                           "do",
                                           "switch (x) {",
                                           "case x:",
                                           "open",
                                           "lemma void f() requires x; ensures x;",
                                           "perform_action",
                                           "forall_ (",
                                           "int",
                                           "<",
                                           "=",
                                           "box_class b",
                                           "create_handle h (",
                                           "invariant"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    std::vector<unsigned> expected;
    for (int i = 0; i < 12; ++i)
      text += random() % 5 == 0 ? "$" + std::to_string(expected.emplace_back(i)) + " "
                                : pieces[random() % pieces.size()] + " ";
    std::vector<unsigned> found;
    for (const Stmt *statement : parser.parseStatements(tokens(text)))
      collectReal(statement, found);
    failures.take();
    ASSERT_EQ(found, expected) << text;
  }
}

} // namespace
} // namespace geist::syntax
