#include "fixture.h"

namespace geist::syntax {
namespace {

using testing::HasSubstr;
using Declarations = SyntaxTest;
using Contracts = SyntaxTest;

TEST_F(Declarations, DefineTypes) {
  EXPECT_EQ(declarations("inductive tree<t>= | leaf | fork(tree<t> left, t);"),
            "inductive tree<t> | leaf() | fork(tree<t> left, t)");
  EXPECT_EQ(declarations("abstract_type key; typedef list<key> *keys;"),
            "abstract key; typedef keys = list<key>*");
}

TEST_F(Declarations, DefineFixpoints) {
  EXPECT_EQ(declarations("fixpoint fixpoint(t, t) f<t>(void); fixpoint int g(int x) { return x; }"),
            "fixpoint f<t>() -> fixpoint(t, t); fixpoint g(int x) -> int = x");
  EXPECT_EQ(
      declarations("fixpoint int f(n a) { switch (a) { case z: if (c) return 0; else { return "
                   "1; } default: switch (b) { case s(m): return 2; } } }"),
      "fixpoint f(n a) -> int = switch a [z(): (c ? 0 : 1);(): switch b [s(m): 2;];]");
}

TEST_F(Declarations, DefinePredicates) {
  EXPECT_EQ(
      declarations("predicate p<t>(struct s *a; t b) = emp; predicate q(;); predicate r(int);"),
      "predicate p<t>(struct s* a; t b) = (); predicate q(; ); predicate r(int)");
  EXPECT_EQ(declarations("predicate_ctor c(int a)(int b;) = p; predicate_family f(void *g)(int x);"
                         "predicate_family_instance f(run)(int y) = q;"),
            "ctor c(int a)(int b; ) = p; family f(void* g)(int x); instance f(run)(int y) = q");
}

TEST_F(Declarations, DefineLemmas) {
  EXPECT_EQ(
      declarations("lemma t l<t>(t x); requires p; ensures q;"
                   "lemma_auto(f(x)) void m(int x) requires p; ensures q; decreases x; { g(); }"),
      "lemma l<t>(t x) -> t requires p ensures q; "
      "auto m(int x) -> void requires p ensures q decreases x {g();} on f(x)");
}

TEST_F(Declarations, GiveContractsToFunctionsDeclaredElsewhere) {
  EXPECT_EQ(declarations(
                "extern int open(const char *restrict path, ...); requires p; ensures q;"
                "terminates; extern void *f(int (*g)(void *), char b[]); requires p; ensures q;"),
            "extern open(char* path)... -> int requires p ensures q terminates; "
            "extern f(function* g, []char b) -> void* requires p ensures q");
}

TEST_F(Declarations, OfBoxClassesAndLemmaTypes) {
  EXPECT_EQ(declarations("box_class b(int x) framed { invariant p; action a(); ensures q; }"),
            "box b(int x) = p 1 actions 0 handles");
  EXPECT_EQ(declarations("typedef lemma void t(int a)(); requires p; ensures q;"),
            "lemma type t(int a)() -> void requires p ensures q");
}

TEST_F(Declarations, NameWhatIsNotSupported) {
  EXPECT_EQ(declarations("import_module m; require_module n; unloadable_module;"),
            "import m; require n; unsupported:an unloadable module[]");
}

TEST_F(Declarations, SkipOnlyTheProofsOfTheLibrary) {
  std::string lemma = "lemma void l() requires true; ensures true; { if (c) { f(); } }\n";
  files["lib/a.gh"] = lemma;
  Parser skipping(failures, SkipProofs::OfLibrary);
  const std::vector<Token> own = tokens("#include <a.gh>\n" + lemma);
  std::vector<Token> all = library().declarations.at(0);
  llvm::append_range(all, own);
  llvm::ArrayRef<const Decl *> both = skipping.parseDeclarations(all);
  ASSERT_EQ(both.size(), 2U);
  EXPECT_TRUE(both[0]->isFromLibrary && both[0]->hasBlock && !both[0]->block);
  EXPECT_TRUE(!both[1]->isFromLibrary && both[1]->block);
}

TEST_F(Declarations, GoOnAfterAnError) {
  EXPECT_EQ(
      declarations("predicat p() = q; predicate r(predicate() a b) = s; lemma l() { lemma }"
                   "lemma void m() requires p; ensures q; { f( } inductive i = c"),
      "error[]; error[r]; error[]; lemma m() -> void requires p ensures q {error[]}; error[i]");
  EXPECT_EQ(errors(),
            "geist-syntax@0: expected a ghost declaration, such as a predicate or a lemma, found "
            "'predicat'; did you mean 'predicate'?\n"
            "geist-syntax@44: expected ')', found 'b'\n"
            "geist-syntax@58: expected a result type, such as 'void', before this name\n"
            "geist-syntax@114: expected an expression, found '}'\n"
            "geist-syntax@130: expected ';' after 'c', found the end of the annotation");
}

TEST_F(Declarations, OfLemmasNeedAContractAndOneEnding) {
  for (const char *text : {"lemma void l() {}", "lemma void l() requires p; ensures q;",
                           "lemma void l(); requires p; ensures q; {}"}) {
    EXPECT_EQ(declarations(text), "error[l]") << text;
    EXPECT_THAT(errors(), HasSubstr("geist-syntax")) << text;
  }
}

TEST_F(Contracts, HaveEveryKindOfClause) {
  EXPECT_EQ(clauses(""), "");
  EXPECT_EQ(clauses(": task"), " : task()");
  EXPECT_EQ(clauses("<t> : T<t>(1) requires p; ensures q; terminates; decreases n;"),
            "<t> : T<t>(1) requires p ensures q decreases n terminates");
  EXPECT_EQ(clauses("nonghost_callers_only requires p; ensures q;"),
            " requires p ensures q nonghost");
  EXPECT_EQ(clauses("requires p; updates a to b; ensures q; atomic;"),
            " requires p ensures q atomic updates a to b");
}

TEST_F(Contracts, AreBrokenWholeByAnError) {
  const std::pair<const char *, const char *> cases[] = {
      {"requries x; ensures y;",
       "@0: expected a clause, found 'requries'; did you mean 'requires'?"},
      {"requires x;", "@10: expected 'ensures' after the 'requires' clause"},
      {"ensures x;", "@0: expected 'requires' before 'ensures'"},
      {"requires x; ensures y; ensures z;", "@23: this is a second 'ensures' clause"},
      {"requires x ensures y;", "@9: expected ';' after 'x', found 'ensures'"},
      {"terminates;", "expected 'requires' and 'ensures' as well"},
      {"requires x; ensures y; open p();", "found 'open'"}};
  for (auto [text, message] : cases) {
    EXPECT_EQ(clauses(text), " broken") << text;
    EXPECT_THAT(errors(), HasSubstr(message));
  }
}

TEST_F(Contracts, MayEndInAnEndToken) {
  std::vector<Token> ended = tokens(": task");
  ended.emplace_back();
  EXPECT_EQ(print(parser.parseClauses(ended)), " : task()");
}

TEST_F(Contracts, OfTypedefsHaveGhostParameters) {
  GhostParameters ghost = parser.parseGhostParameters(tokens("<t>(predicate(t) p, int n)"));
  EXPECT_EQ(print(ghost.typeParameters) + "|" + print(ghost.parameters), "t|predicate(t) p, int n");
  EXPECT_TRUE(parser.parseGhostParameters(tokens("<t> x")).isBroken);
  EXPECT_THAT(errors(), HasSubstr("geist-syntax@4"));
}

TEST_F(Declarations, OfGhostFieldsHaveNoInitializers) {
  EXPECT_EQ(print(parser.parseGhostFields(tokens("int a, *b; int c = 1; real d;"))),
            "int a, int* b, real d");
  EXPECT_EQ(errors(), "geist-syntax@15: expected ';' after 'c', found '='");
}

} // namespace
} // namespace geist::syntax
