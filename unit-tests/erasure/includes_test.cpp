#include "ghost-erasure/flags.h"
#include "ghost-erasure/trace.h"

#include <gtest/gtest.h>

namespace geist::erasure {
namespace {

using Strings = std::vector<std::string>;

Strings includesOf(llvm::StringRef text) {
  Strings names;
  for (const Include &include : scan(text).includes)
    names.push_back(include.header ? include.header->name : "(macro)");
  return names;
}

TEST(Scan, FindsIncludesHoweverTheyAreSpelt) {
  EXPECT_EQ(includesOf("\xEF\xBB\xBF#include \"a.h\"\n"
                       " /* x */ # /* y */ inc\\\nlude<b.h>\n"
                       "#if 0\n%:include \"c\\d.h\"\n#endif\n"
                       "#include NAME\n"),
            (Strings{"a.h", "b.h", "c\\d.h", "(macro)"}));
}

TEST(Scan, IgnoresWhatOnlyLooksLikeAnInclude) {
  EXPECT_EQ(includesOf("//@ #include \"a.gh\"\n/*\n#include \"b.h\"\n*/\n"
                       "x #include \"c.h\"\n#define D \\\n#include \"d.h\"\n#include \"e.h\n"),
            Strings{});
}

TEST(Scan, ReportsAnUnclosedComment) {
  EXPECT_EQ(scan("a /*/").unclosedComment, 2U);
  EXPECT_EQ(scan("a /**/").unclosedComment, std::nullopt);
}

TEST(Trace, KnowsTheIncluderDespiteLineDirectives) {
  std::vector<TracedInclude> trace = parseTrace(R"(# 1 "main.c"
#include "a.h" /* clang -E -dI */
# 1 "\303\251\"/a.h" 1
# 7 "made-up.y"
#include <b.h> /* clang -E -dI */
# 2 "main.c" 2
#include "c.h" /* clang -E -dI */
)");
  ASSERT_EQ(trace.size(), 3U);
  EXPECT_EQ(trace[1].includer, "\303\251\"/a.h");
  EXPECT_EQ(trace[1].header, (HeaderName{"b.h", true}));
  EXPECT_EQ(trace[2].includer, "main.c");
}

TEST(Flags, FindsFoldersAndDropsOutputs) {
  Flags flags = Flags::parse(
      Strings{"-Ia", "-I", "b", "-iquote", "c", "-MD", "-MF", "x.d", "-o", "x.o", "-DN=1"});
  EXPECT_EQ(flags.includeFolders, (Strings{"a", "b"}));
  EXPECT_EQ(flags.quoteFolders, Strings{"c"});
  EXPECT_EQ(flags.forPreprocessor, (Strings{"-Ia", "-I", "b", "-iquote", "c", "-DN=1"}));
}

TEST(Flags, TheLastStandardDecidesOnTrigraphs) {
  EXPECT_TRUE(Flags::parse(Strings{"-std=c11"}).hasTrigraphs);
  EXPECT_FALSE(Flags::parse(Strings{"-std=c11", "-std=gnu11"}).hasTrigraphs);
  EXPECT_FALSE(Flags::parse(Strings{"-std=c23"}).hasTrigraphs);
}

} // namespace
} // namespace geist::erasure
