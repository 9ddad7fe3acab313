#include "ghost-erasure/strip.h"

#include <gtest/gtest.h>

namespace geist::erasure {
namespace {

std::string stripped(llvm::StringRef text, bool hasTrigraphs = false) {
  return strip(text, scan(text, hasTrigraphs).comments);
}

void expectUnchanged(llvm::StringRef text) { EXPECT_EQ(stripped(text), text.str()); }

TEST(Strip, RemovesAnnotationsAndKeepsLines) {
  EXPECT_EQ(stripped("int x; //@ open p();\nint y;"), "int x;\nint y;");
  EXPECT_EQ(stripped("  /*@ open p();\n  close q(); @*/  \nint y;"), "\n\nint y;");
  EXPECT_EQ(stripped("int x; //@ open p();"), "int x;");
  EXPECT_EQ(stripped("/*@ a @*/ /*@ b @*/ \n"), "\n");
}

TEST(Strip, KeepsOtherComments) {
  expectUnchanged("// plain //@ open p();\n/* /*@ a @*/ /*@null@*/ //@{\n");
  expectUnchanged("");
}

TEST(Strip, KeepsEachKindOfLineBreak) {
  EXPECT_EQ(stripped("a; //@ x\r\n/*@ y\r\nz @*/\r\nb;\r\n"), "a;\r\n\r\n\r\nb;\r\n");
  EXPECT_EQ(stripped("a; //@ x\rb;\r"), "a;\rb;\r");
}

TEST(Strip, NeverJoinsTokens) {
  EXPECT_EQ(stripped("int/*@ a @*/x"), "int x");
  EXPECT_EQ(stripped("a+/*@ a @*//*@ b @*/+b"), "a+ +b");
  EXPECT_EQ(stripped("in\\\n/*@ a @*/t"), "in\\\n t");
  EXPECT_EQ(stripped("#define F/*@ a @*/(x)"), "#define F (x)");
}

TEST(Strip, LeavesLiteralsAlone) {
  expectUnchanged(R"(f("//@ a", "\"/*@ b @*/");)");
  expectUnchanged("f(\"a\\\n//@ b\");");
  expectUnchanged("f(R\"x(\"\n//@ a\n)\")x\");");
  expectUnchanged("#include <a//@ b.h>\n");
}

TEST(Strip, FindsTheEndOfALiteral) {
  EXPECT_EQ(stripped(R"(f('"', "\\"); //@ a)"), R"(f('"', "\\");)");
  EXPECT_EQ(stripped("n = 1'000; //@ a"), "n = 1'000;");
  EXPECT_EQ(stripped("c = u8'a'; //@ a"), "c = u8'a';");
  EXPECT_EQ(stripped("#error don't\n//@ a\n"), "#error don't\n\n");
}

TEST(Strip, FollowsSplicedLines) {
  EXPECT_EQ(stripped("//@ a \\\n b\nc"), "\n\nc");
  EXPECT_EQ(stripped("//@ a \\ \r\n b\r\nc"), "\r\n\r\nc");
  expectUnchanged("// a \\\n//@ b\n");
}

TEST(Strip, KeepsADirectiveWhole) {
  EXPECT_EQ(stripped("#define N 1 /*@ a\n b @*/ + 2\n"), "#define N 1 \\\n  + 2\n");
  EXPECT_EQ(stripped("#define N 1 /*@ a @*/\\\n + 2\n"), "#define N 1 \\\n + 2\n");
  EXPECT_EQ(stripped("#define N 1 //@ a \\\n b\nc"), "#define N 1\n\nc");
}

TEST(Strip, MakesNoNewDirectiveOrSplice) {
  EXPECT_EQ(stripped("x /*@ a\n@*/# y"), "x \\\n # y");
  EXPECT_EQ(stripped("#define B \\ //@ a\nc"), "#define B \\ /**/\nc");
}

TEST(Strip, ReadsTrigraphsOnlyIfAsked) {
  llvm::StringRef text = "//@ a ?\?/\nb\nc";
  EXPECT_EQ(stripped(text, true), "\n\nc");
  EXPECT_EQ(stripped(text, false), "\nb\nc");
}

TEST(Strip, ReplacesAHeaderNameOnItsLines) {
  llvm::StringRef text = "#include \"../\\\na.h\" //@ a\nb";
  Outline outline = scan(text);
  ASSERT_EQ(outline.includes.size(), 1U);
  EXPECT_EQ(strip(text, outline.comments, {{outline.includes[0].span, "\"a.h\""}}),
            "#include \"a.h\" \\\n\nb");
}

} // namespace
} // namespace geist::erasure
