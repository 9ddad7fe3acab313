#include "fixture.h"

#include "syntax/bounds.h"

namespace geist::syntax {
namespace {

class Bounds : public SyntaxTest {
protected:
  void expectOneLimit(const std::string &what) {
    std::vector<report::Failure> found = failures.take();
    ASSERT_EQ(found.size(), 1U) << what;
    EXPECT_EQ(found.front().kind, report::Kind::Limit) << what << ": " << found.front().message;
  }

  static constexpr size_t many = 20'000;
};

TEST_F(Bounds, StopDeepExpressions) {
  const std::pair<std::string, std::string> shapes[] = {
      {"(", ")"},       {"f(", ")"},     {"{", "}"},
      {"!", ""},        {"(int)", ""},   {"(T)", ""},
      {"c ? a : ", ""}, {"a = ", ""},    {"[f]", ""},
      {"a[", "]"},      {"sizeof ", ""}, {"", "+ 1"},
      {"", "->f"},      {"", "()"},      {"", "&& a"},
      {"", "- (a) "},   {"a < b[", "]"}, {"switch (a) { default: return ", "; }"}};
  for (const auto &[before, after] : shapes) {
    EXPECT_NE(expression(repeat(before, 100) + "x " + repeat(after, 100)), "error") << before;
    EXPECT_EQ(expression(repeat(before, many) + "x " + repeat(after, many)), "error");
    expectOneLimit(before + after);
  }
}

TEST_F(Bounds, StopDeepTypesAndStatements) {
  for (const std::string &text :
       {"int " + repeat("*", many) + "x;", "int x" + repeat("[1]", many) + ";",
        repeat("fixpoint(int, ", many) + "int" + repeat(")", many) + " x;",
        repeat("{", many) + repeat("}", many), repeat("if (c) ", many) + ";",
        repeat("if (c) {} else ", many) + ";"}) {
    EXPECT_THAT(statements(text), testing::HasSubstr("error["));
    expectOneLimit(text.substr(0, 20));
  }
}

TEST_F(Bounds, CountTheExpressionsInsideTypes) {
  EXPECT_EQ(expression(repeat("sizeof(int[", 3) + "1" + repeat(repeat("+1", 500) + "])", 3)),
            "error");
  expectOneLimit("array length");
}

TEST_F(Bounds, LeaveLongFlatListsAlone) {
  const Expr &chain = parser.parseExpression(tokens(repeat("p(x) &*& ", many) + "q"));
  EXPECT_EQ(chain.operands.size(), many + 1);
  EXPECT_EQ(parser.parseStatements(tokens(repeat("f();", many))).size(), many);
  EXPECT_EQ(parser.parseExpression(tokens(repeat("1 + ", maxExpressionDepth - 1) + "1")).depth,
            maxExpressionDepth);
}

TEST_F(Bounds, StopLongNumbers) {
  for (const std::string &text : {repeat("9", many), std::string("1e999999999999")}) {
    expression(text);
    expectOneLimit(text.substr(0, 20));
  }
}

TEST_F(Bounds, StopRunawayMacros) {
  read("#define TWICE(x) x x\n#define GLUE(x) x ## x\n#define GROW(x) GLUE(x)\n#define ID(x) x\n"
       "#define QUOTE(x) #x\n#define NEST(x) QUOTE(x)");
  for (std::string name : {"TWICE(", "GROW(", "NEST("}) {
    EXPECT_EQ(clauses("requires " + repeat(name, 64) + "a" + repeat(")", 64)), " broken");
    expectOneLimit(name);
  }
  EXPECT_EQ(expanded(repeat("ID(", 100) + "a" + repeat(")", 100)), "a");
  EXPECT_EQ(expanded(repeat("ID(", 300) + "a" + repeat(")", 300)), "<error>");
  expectOneLimit("ID");
}

TEST_F(Bounds, StopRunawayIncludes) {
  files["self.gh"] = repeat("#include \"self.gh\"\n", 2);
  EXPECT_EQ(expanded("#include \"self.gh\""), "<error>");
  expectOneLimit("depth");

  for (int i = 0; i < 40; ++i)
    files[std::to_string(i)] = repeat("#include \"" + std::to_string(i + 1) + "\"\n", 2);
  files["40"] = "x";
  EXPECT_EQ(expanded("#include \"0\""), "<error>");
  expectOneLimit("count");
}

} // namespace
} // namespace geist::syntax
