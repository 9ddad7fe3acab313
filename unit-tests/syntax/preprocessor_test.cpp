#include "fixture.h"

namespace geist::syntax {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using Macros = SyntaxTest;
using Directives = SyntaxTest;

TEST_F(Macros, AreRescannedButNeverRecurse) {
  EXPECT_EQ(expanded("#define A B + A\n#define B (A)\nA B"), "( A ) + A ( B + A )");
  EXPECT_EQ(expanded("#define F(x) G\n#define G(x) [x]\nF(1)(2) F G(G(3))"), "[ 2 ] F [ [ 3 ] ]");
  EXPECT_EQ(expanded("#define ID(x) x\nID(ID)(1) ID(A)"), "ID ( 1 ) ( A ) + A");
}

TEST_F(Macros, TakeArgumentsOnlyWhenDefinedSo) {
  EXPECT_EQ(expanded("#define A (x) x\n#define B() b\n#define C(x, y) y x\nA B() C((1, 2), )"),
            "( x ) x b ( 1 , 2 )");
}

TEST_F(Macros, StringizeAndPasteUnexpandedArguments) {
  read("#define N 4\n#define S(x) #x\n#define XS(x) S(x)\n#define CAT(a, b, c) a ## b ## c");
  EXPECT_EQ(expanded(R"(S(N  +"a\n") XS(N) S())"), R"("N +\"a\\n\"" "4" "")");
  EXPECT_EQ(expanded("CAT(N, 1, x) CAT(, N, ) CAT(,,) CAT(a b, , c d)"), "N1x 4 a bc d");
  EXPECT_EQ(expanded("CAT(+, x, )"), "<error>");
  EXPECT_EQ(errors(), "geist-syntax@0: '##' in the macro 'CAT' makes '+x', which is not one token");
}

TEST_F(Macros, MayBeVariadic) {
  read("#define V(a, ...) f(a, ##__VA_ARGS__)\n#define W(rest...) {rest}");
  EXPECT_EQ(expanded("V(1) V(1, 2, 3) W() W(1, 2)"), "f ( 1 ) f ( 1 , 2 , 3 ) { } { 1 , 2 }");
}

TEST_F(Macros, ReportBadCallsOnce) {
  read("#define F(a, b) a");
  EXPECT_EQ(statements("assert F(1); g();"), "error[] g();");
  EXPECT_EQ(errors(), "geist-syntax@7: the macro 'F' takes 2 arguments, not 1");
  read("F(1,");
  EXPECT_THAT(errors(), HasSubstr("expected ')' in this annotation"));
}

TEST_F(Macros, OfTheProgramMeanWhatTheyDoAtTheAnnotation) {
  macros["TWICE"] = {true, false, false, {"x"}, "2*N*x"};
  defineReal("N", "1");
  llvm::ArrayRef<Token> result = tokens("  TWICE(y)");
  EXPECT_EQ(spell(result), "2 * 1 * y");
  EXPECT_EQ(result[2].location.raw, textStart + 2);
  EXPECT_EQ(result[4].location.raw, textStart + 8);
  defineReal("N", "7");
  EXPECT_EQ(expanded("N\n#undef N\nN\n#define N 8\nN"), "7 N 8");
}

TEST_F(Macros, YieldToGhostKeywords) {
  macros["assert"] = {true, false, false, {"e"}, "((void)0)"};
  defineReal("bool", "_Bool");
  defineReal("true", "1");
  defineReal("YES", "true");
  EXPECT_EQ(expanded("assert(YES); bool"), "assert ( true ) ; bool");
  read("#define open x");
  EXPECT_EQ(errors(), "geist-syntax@8: 'open' is a keyword, and cannot be a ghost macro");
}

TEST_F(Macros, FallBackToTheStandardLimits) {
  predefine("__INT_MAX__", "127");
  predefine("__SCHAR_MAX__", "7");
  predefine("__SIZE_MAX__", "255UL");
  EXPECT_EQ(expression("{INT_MIN, UINT_MAX, CHAR_MIN, SIZE_MAX, NULL, SIZE_MIN, MY_MAX}"),
            "{((-127) - 1), ((127 * 2:unsigned int) + 1:unsigned int), ((-7) - 1), "
            "255:unsigned long, (0 as void*), SIZE_MIN, MY_MAX}");
  defineReal("INT_MAX", "5");
  EXPECT_EQ(expanded("INT_MAX"), "5");
}

TEST_F(Macros, FollowTheSignOfChar) {
  predefine("__SCHAR_MAX__", "127");
  predefine("__CHAR_UNSIGNED__", "1");
  EXPECT_EQ(expression("{CHAR_MIN, CHAR_MAX}"), "{0, ((127 * 2) + 1)}");
}

TEST_F(Directives, SelectOneBranch) {
  EXPECT_EQ(expanded("#define A 2\n#if A == 1\na\n#elif defined(A) && !defined B\nb\n#elif 1/0\nc\n"
                     "#else\nd\n#endif"),
            "b");
  EXPECT_EQ(expanded("#ifndef A\n#if (\n#bad '\n#else\nx\n#endif\n#else\ny\n#endif"), "y");
}

TEST_F(Directives, ComputeAsCDoes) {
  for (std::string condition :
       {"-1 > 0u", "-1 < 0", "-7 / 2 == -3", "1 || 1 / 0", "(1 ? -1 : 0u) > 0", "unknown == 0",
        "1 << 4 == 16", "'a' == 97", "true", "~0 == -1", "(6 & 3 | 8 ^ 1) == 11", "!(2 % 2)"}) {
    EXPECT_EQ(expanded("#if " + condition + "\nyes\n#endif"), "yes") << condition;
    EXPECT_EQ(expanded("#if !(" + condition + ")\nyes\n#endif"), "") << condition;
  }
}

TEST_F(Directives, SpanAnnotationsButNotFiles) {
  read("#if 0");
  EXPECT_EQ(expanded("a"), "");
  EXPECT_EQ(expanded("#else\nb"), "b");
  files["a.gh"] = "#endif\n#if 1";
  read("#include \"a.gh\"");
  EXPECT_EQ(errors(), "geist-syntax@1: this '#endif' has no '#if' in ghost code\n"
                      "geist-syntax@8: this conditional has no '#endif'");
  preprocessor.finish();
  EXPECT_EQ(errors(), "geist-syntax@1: this conditional has no '#endif'");
}

TEST_F(Directives, IncludeAgainUnlessToldOnce) {
  files["a.gh"] = "a";
  files["b.gh"] = "#pragma once\nb";
  read("#define A \"a.gh\"");
  EXPECT_EQ(expanded(repeat("# include A\n#include \"b.gh\"\n", 2)), "a b a");
}

TEST_F(Directives, ReportAMissingFile) {
  EXPECT_EQ(declarations("#include <x/no.gh>\nabstract_type t;"), "error[]; abstract t");
  EXPECT_EQ(errors(), "geist-include@9: cannot find the file 'x/no.gh'");
}

TEST_F(Directives, AreCheckedForForm) {
  for (const char *text : {"#include",
                           "#include a.gh",
                           "#include \"a\" \"b\"",
                           "#define",
                           "#define F(a, a)",
                           "#define F(a",
                           "#define F(1)",
                           "#define F(a) #b",
                           "#define P a ##",
                           "#undef A B",
                           "#pragma x",
                           "#pragma once",
                           "#define R 1\n#define R 2",
                           "#if\n#endif",
                           "#if 1 +\n#endif",
                           "#if 1 / 0\n#endif",
                           "#if 1.5\n#endif",
                           "#if defined\n#endif",
                           "#ifdef\n#endif",
                           "#if 1\n#else\n#else\n#endif",
                           "#error stop"}) {
    read(text);
    EXPECT_THAT(errors(), StartsWith("geist-syntax")) << text;
  }
  read("#inclde \"a.gh\"");
  EXPECT_EQ(errors(), "geist-syntax@1: unknown directive '#inclde'; did you mean 'include'?");
}

} // namespace
} // namespace geist::syntax
