#include "fixture.h"

namespace geist::syntax {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using Lexing = SyntaxTest;

TEST(Marks, OfOtherToolsAreNoAnnotations) {
  for (const char *comment : {"// plain",
                              "/** @name x */",
                              "///@{",
                              "//@{",
                              "//@}",
                              "/*@{*/",
                              "/*@}*/",
                              "/*@{ */",
                              "//@{ Getters (all of them)",
                              "//@} // end",
                              "//@name iterators",
                              "//@param[in] n the size",
                              "//@return the sum",
                              "/*@*****************/",
                              "/*@****\n * f(x);\n ***/",
                              "/*@*/",
                              "//@",
                              "/*@private begin */",
                              "/*@null@*/",
                              "/*@ unused @*/",
                              "/*@out@*/",
                              "/*@-nullret@*/",
                              "/*@i3@*/",
                              "/*@modifies *p;@*/",
                              "/*@requires maxSet(s) >= 4@*/",
                              "/*@ensures notnull p@*/",
                              "//@-----",
                              "//@todo later"})
    EXPECT_FALSE(isAnnotation(comment)) << comment;
}

TEST(Marks, DoNotSwallowAnnotations) {
  for (const char *comment : {"/*@truncating@*/",
                              "/*@<t>@*/",
                              "/*@(int x)@*/",
                              "//@requires",
                              "//@requires true;",
                              "/*@requires true@*/",
                              "//@ requries x;",
                              "//@requries x",
                              "//@ {",
                              "/*@ } @*/",
                              "/*@}@*/",
                              "//@} else {",
                              "//@{ open p(); }",
                              "//@: task",
                              "//@#include \"a.gh\"",
                              "//@f(x);",
                              "//@*p |-> _ &*&",
                              "//@&*& p(x)",
                              "//@p(x)",
                              "//@return x; // done",
                              "//@else",
                              "//@out = 1;",
                              "/*@out = 1; // why\n@*/",
                              "/*@iter(xs);@*/",
                              "/*@/// Why.\nensures false; @*/",
                              "/*@-----\nensures false; @*/",
                              "//@@@ assert false;",
                              "//@nonghost_callers_only",
                              "/*@ assert true; */",
                              "/*@open p(); /* why */",
                              "/\\\n/@ f();",
                              "/*@\r\nlemma @*/"})
    EXPECT_TRUE(isAnnotation(comment)) << comment;
}

TEST_F(Lexing, TakesTheLongestPunctuator) {
  EXPECT_EQ(expanded("a|->?b&*&c|-?->_|-d&*e"), "a |-> ? b &*& c |-?-> _ | - d & * e");
  EXPECT_EQ(expanded("a[0..n] b[..1] c[1.5..] ... >>="),
            "a [ 0 .. n ] b [ .. 1 ] c [ 1.5 .. ] ... >>=");
  EXPECT_EQ(expanded("1e+3 0xe+3 0x1p-3"), "1e+3 0xe + 3 0x1p-3");
}

TEST_F(Lexing, AllowsPrimesAndLettersInNames) {
  EXPECT_EQ(expanded("f(xs',ys'') case'a' größe"), "f ( xs' , ys'' ) case 'a' größe");
}

TEST_F(Lexing, SkipsCommentsWhateverTheyHold) {
  EXPECT_EQ(expanded("a // caf\xE9 'x\r\n b \"//\""), "a b \"//\"");
  EXPECT_EQ(spell(preprocessor.readAnnotation("//@ a /* b */ c // d", {1})), "a c");
  EXPECT_EQ(expanded("a // b"), "a");
}

TEST_F(Lexing, JoinsSplicedLinesAndKeepsLocations) {
  std::vector<Token> read = preprocessor.readAnnotation("//@ op\\\r\nen \\ \np", {10});
  ASSERT_EQ(spell(read), "open p");
  EXPECT_EQ(read[0].location.raw, 14U);
  EXPECT_EQ(read[1].location.raw, 25U);
}

TEST_F(Lexing, ReadsAFileWithAByteOrderMarkAndCrLf) {
  files["a.gh"] = "\xEF\xBB\xBF#define N \\\r\n 1\r\n/* \xE9 */ N\r\n";
  EXPECT_EQ(expanded("#include \"a.gh\""), "1");
}

TEST_F(Lexing, ExplainsACommentThatEndsItsAnnotation) {
  EXPECT_EQ(spell(preprocessor.readAnnotation("/*@ f(); /* why */", {textStart})), "<error>");
  EXPECT_THAT(errors(), StartsWith("geist-syntax@9: C comments do not nest"));
  preprocessor.readAnnotation("/*@ f(); */", {textStart});
  EXPECT_EQ(errors(), "geist-syntax@9: an annotation that starts with '/*@' must end with '@*/'");
}

TEST_F(Lexing, DoesNotDropAnAnnotationInsideGhostCode) {
  EXPECT_EQ(statements("//@ assert false;\n f();"), "error[] f();");
  EXPECT_EQ(errors(), "geist-syntax@0: this is ghost code already, so it takes no '//@'");
}

TEST_F(Lexing, ReportsAnOpenCommentInAFile) {
  files["a.gh"] = "x /* y";
  EXPECT_EQ(expanded("#include \"a.gh\""), "x <error>");
  EXPECT_EQ(errors(), "geist-syntax@2: this comment has no '*/'");
}

TEST_F(Lexing, NamesStrayBytesLegibly) {
  expression("a \xE2\x86\xA6 b");
  EXPECT_THAT(errors(), HasSubstr("found '<U+21A6>'"));
  expression("\xE9");
  EXPECT_THAT(errors(), HasSubstr("found '\\xE9'"));
}

TEST_F(Lexing, ReadsIntegers) {
  EXPECT_EQ(expression("{0, 017, 0xFf, 0b11, 0x1_0000_0000_0000_0000}"),
            "{0, 15, 255, 3, 18446744073709551616}");
  EXPECT_EQ(expression("{1u, 1L, 1ULL, 1lu}"),
            "{1:unsigned int, 1:long, 1:unsigned long long, 1:unsigned long}");
}

TEST_F(Lexing, ReadsRealsExactly) {
  EXPECT_EQ(expression("{1r, 0.25, .5f, 3e2, 25E-3, 0.0, 2., 0x1.8p-1}"),
            "{real:1, real:1/4, real:1/2, real:300, real:1/40, real:0, real:2, real:3/4}");
}

TEST_F(Lexing, ReadsCharactersAndStrings) {
  EXPECT_EQ(expression(R"({'a', '\0', '\xff', '\'', '\\', "a\n" "\101\u00e9"})"),
            "{char:97, char:0, char:255, char:39, char:92, string:a\nAé}");
}

TEST_F(Lexing, RejectsMalformedLiterals) {
  for (const char *text : {"09", "0x", "1uu", "1lL", "1e", "1.2.3", "12ab", "0x.p1", "''", "'ab'",
                           "'\\q'", "'\\400'", "\"open", "\"a\\\"", "'", "\"\\u12\""}) {
    EXPECT_EQ(expression(text), "error") << text;
    EXPECT_THAT(errors(), StartsWith("geist-syntax@0")) << text;
  }
}

} // namespace
} // namespace geist::syntax
