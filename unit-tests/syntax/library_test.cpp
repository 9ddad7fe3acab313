#include "fixture.h"

#include "syntax/outline.h"

#include "llvm/ADT/StringExtras.h"

namespace geist::syntax {
namespace {

using testing::ElementsAre;

class Library : public SyntaxTest {
protected:
  /// One line for each run of declarations.
  std::string needed(bool everything = false) {
    std::string text;
    for (const llvm::ArrayRef<Token> run : library(everything).declarations)
      text += spell(run) + "\n";
    return text;
  }

  void use(std::string file, const std::string &annotation) {
    files["lib/a.gh"] = std::move(file);
    read("#include <a.gh>\n" + annotation);
  }
};

/// The names of each section that has some, and after a colon those of its trigger.
std::string namesIn(llvm::StringRef file) {
  std::vector<std::string> parts;
  for (const Section &section : outline(file))
    if (!section.names.empty())
      parts.push_back(llvm::join(section.names, " ") + (section.trigger.empty() ? "" : ":") +
                      llvm::join(section.trigger, " "));
  return llvm::join(parts, ", ");
}

TEST(Outline, FindsTheDeclaredNames) {
  EXPECT_EQ(namesIn("inductive pair<a, b> = | both(a x, list<b>) |\n  neither;"),
            "pair both neither");
  EXPECT_EQ(namesIn("fixpoint list<list<t>> f<t>(int x);\npredicate p(int x;) = true;"), "f, p");
  EXPECT_EQ(namesIn("fixpoint fixpoint(int, bool) f(int x);"), "f");
  EXPECT_EQ(namesIn("// No #if here.\nextern unsigned long *g(void);"), "g");
  EXPECT_EQ(namesIn("lemma_auto(f(g(x), nil))\nvoid l<t>(t x)\nlemma_auto void m()"), "l:f g, m");
}

TEST(Outline, NamesNothingThatItIsUnsureOf) {
  for (const char *file :
       {"/*\npredicate p();\n*/", "#if 0\npredicate p();\n#endif", " #if 0\npredicate p();",
        "// \\\npredicate p();", "fixpoint int // g(\n f();", "inductive i = a // ;\n | b;",
        "lemma_auto(f(", "predicate p", "typedef int t;"})
    EXPECT_EQ(namesIn(file), "") << file;
}

TEST_F(Library, GivesWhatIsMentionedAndWhatThatUses) {
  use("inductive i = a;\ninductive j = b;\npredicate p() = q(a);\npredicate q(i x);\npredicate "
      "r();",
      "p");
  EXPECT_EQ(needed(), "inductive i = a ;\npredicate p ( ) = q ( a ) ;\npredicate q ( i x ) ;\n");
  EXPECT_THAT(library().unreadTypes, ElementsAre("j"));
  EXPECT_THAT(library().unreadValues, ElementsAre("b", "r"));
}

TEST_F(Library, GivesAnAutomaticLemmaWithTheFunctionsOfItsTrigger) {
  use("fixpoint int f();\nfixpoint int g();\n"
      "lemma_auto(f(x)) void l();\nlemma_auto(f(g(x))) void m();\nlemma_auto void n();",
      "f");
  EXPECT_EQ(needed(), "fixpoint int f ( ) ;\nlemma_auto ( f ( x ) ) void l ( ) ;\n"
                      "lemma_auto void n ( ) ;\n");
}

TEST_F(Library, LeavesOutProofs) {
  use("lemma void k();\nlemma void l()\n{\n  k();\n}\n", "l");
  EXPECT_EQ(needed(), "lemma void l ( ) { }\n");
}

TEST_F(Library, GivesEverythingOnRequest) {
  use("predicate p();\nlemma void l()\n{\n  k();\n}\n", "");
  EXPECT_EQ(needed(true), "predicate p ( ) ;\nlemma void l ( ) { k ( ) ; }\n");
}

TEST_F(Library, KeepsTheOrderOfWhatIsReadEarlyAndLate) {
  use("predicate p();\ntypedef i t;\ninductive i = a;", "p");
  EXPECT_EQ(needed(), "predicate p ( ) ;\ntypedef i t ;\ninductive i = a ;\n");
}

TEST_F(Library, IsReadOnce) {
  files["lib/a.gh"] = "#include \"b.gh\"\na";
  files["lib/b.gh"] = "#include \"a.gh\"\nb";
  files["b.gh"] = "impostor";
  EXPECT_TRUE(preprocessor.includeLibrary("a.gh"));
  EXPECT_TRUE(preprocessor.includeLibrary("a.gh"));
  EXPECT_EQ(expanded("#include <b.gh>"), "");
  ASSERT_EQ(needed(), "b a\n");
  EXPECT_TRUE(library().declarations[0][0].isFromLibrary);
}

TEST_F(Library, SeesNoMacroOfTheProgram) {
  predefine("__INT_MAX__", "127");
  predefine("linux", "1");
  defineReal("INT_MAX", "0");
  defineReal("_real", "0");
  files["lib/a.gh"] = "#define OWN ghost\nOWN _real INT_MAX linux\n#ifdef ghost\nbad\n#endif";
  EXPECT_EQ(expanded("#define ghost 0\n#define OWN 1\n#include <a.gh>\nOWN"), "1");
  EXPECT_EQ(needed(), "ghost _real 127 linux\n");
}

TEST_F(Library, SharesItsMacros) {
  files["lib/a.gh"] = "#define SIZE 3";
  llvm::ArrayRef<Token> result = tokens("#include <a.gh>\nSIZE");
  ASSERT_EQ(spell(result), "3");
  EXPECT_FALSE(result[0].isFromLibrary);
}

} // namespace
} // namespace geist::syntax
