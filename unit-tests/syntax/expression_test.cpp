#include "fixture.h"

namespace geist::syntax {
namespace {

class Expressions : public SyntaxTest {
protected:
  /// As read where `T` alone is a type.
  std::string resolved(const std::string &text) {
    const Expr &first = parser.parseExpression(tokens(text));
    EXPECT_EQ(first.kind, Expr::Kind::Ambiguous) << text;
    return print(&parser.resolve(first, [](llvm::StringRef name) { return name == "T"; }));
  }
};

TEST_F(Expressions, FollowThePrecedenceOfC) {
  EXPECT_EQ(expression("a || b && c | d ^ e & f == g <= h << i + j * -k"),
            "(a || (b && (c | (d ^ (e & (f == (g <= (h << (i + (j * (-k)))))))))))");
  EXPECT_EQ(expression("a - b - c && d && e || f"), "(((((a - b) - c) && d) && e) || f)");
  EXPECT_EQ(expression("a = b += *p->f.g[1]++"), "(a = (b += (*(p->f.g[1]++))))");
}

TEST_F(Expressions, IncludeAssertions) {
  EXPECT_EQ(expression("[1/2]p->f |-> ?x &*& [_]q(x)(_, c(?y)) &*& *r |-?-> none &*& emp"),
            "(([(1 / 2)](p->f |-> ?x)) &*& ([wildcard]q(x)(wildcard, c(?y))) &*& "
            "((*r) |-?-> none) &*& ())");
  EXPECT_EQ(expression("f(a[..n], a[1..?n], a[i..], @p)"), "f(a[..n], a[1..?n], a[i..], @p)");
}

TEST_F(Expressions, LetTheLastBranchOfAnAssertionRunOn) {
  EXPECT_EQ(expression("a &*& x == ?y ? b &*& c : d &*& e"),
            "(a &*& ((x == ?y) ? (b &*& c) : (d &*& e)))");
  EXPECT_EQ(expression("p |-> c ? 1 : 2 &*& q"), "((p |-> (c ? 1 : 2)) &*& q)");
}

TEST_F(Expressions, IncludeLiteralsOfListsAndStructs) {
  EXPECT_EQ(expression("{{}, {1, 2,}, (struct s){.x = 1, 2}, (T){true}}"),
            "{{}, {1, 2}, ({.x = 1, 2} as struct s), ({bool:true} as T)}");
}

TEST_F(Expressions, IncludeSwitches) {
  EXPECT_EQ(expression("switch (v) { case c<t>(h, _): return p(h) &*& q; default: return emp; }"),
            "switch v [c(h, _): (p(h) &*& q);(): ();]");
}

TEST_F(Expressions, TellTypeArgumentsFromComparisons) {
  EXPECT_EQ(expression("nil<void *> == f<list<list<int>>, t>(nil<list<t>>)"),
            "(nil<void*> == f<list<list<int>>, t>(nil<list<t>>))");
  EXPECT_EQ(expression("f(a < b, c > d, e < g >> 1, h < i * j, k < l, m > -1)"),
            "f((a < b), (c > d), (e < (g >> 1)), (h < (i * j)), (k < l), (m > (-1)))");
  EXPECT_EQ(expression("f(a < b, c >= (d))"), "f((a < b), (c >= d))");
}

TEST_F(Expressions, TellCastsBySyntaxWherePossible) {
  EXPECT_EQ(expression("{(T)x, (T *)&x, (int)-x, (T)(U)x, (T)(int)x, (list<t>)nil, (T)!x}"),
            "{(x as T), ((&x) as T*), ((-x) as int), ((x as U) as T), ((x as int) as T), "
            "(nil as list<t>), ((!x) as T)}");
  EXPECT_EQ(expression("{(a * b), (a) / b, (a)[0], (a) ? b : c, (T (*)(int))f}"),
            "{(a * b), (a / b), a[0], (a ? b : c), (f as function*)}");
}

TEST_F(Expressions, RegroupOnceTypesAreKnown) {
  EXPECT_EQ(resolved("(T)(x)->f"), "(x->f as T)");
  EXPECT_EQ(resolved("(g)(x)->f"), "g(x)->f");
  EXPECT_EQ(resolved("(g<int>)(x)"), "g<int>(x)");
  EXPECT_EQ(resolved("a * (T)-x"), "(a * ((-x) as T))");
  EXPECT_EQ(resolved("a * (b)-x"), "((a * b) - x)");
  EXPECT_EQ(resolved("a == (T)&x + f((T)*p)"), "(a == (((&x) as T) + f(((*p) as T))))");
  EXPECT_EQ(resolved("sizeof(T) * sizeof(x) + sizeof(T[2])"),
            "((sizeof(type T) * sizeof(x)) + sizeof(type [2]T))");
  EXPECT_EQ(expression("a && (b)(c) &*& p((d)-e)"), "((a && ambiguous) &*& p(ambiguous))");
}

TEST_F(Expressions, IncludeOperatorsOnTypes) {
  EXPECT_EQ(expression("{sizeof(struct s), sizeof *p, sizeof(T *), &typeid(unsigned __int8)}"),
            "{sizeof(type struct s), sizeof((*p)), sizeof(type T*), "
            "(&typeid(type unsigned __int8))}");
  EXPECT_EQ(expression("truncating (char)x + truncating (a * b)"),
            "((truncating (x as char)) + (truncating (a * b)))");
}

TEST_F(Expressions, MayUseContextualKeywordsAsNames) {
  EXPECT_EQ(expression("f(emp, open, predicate, truncating, typeid, s->close, box + handle)"),
            "f(emp, open, predicate, truncating, typeid, s->close, (box + handle))");
  EXPECT_EQ(expression("emp->id |-> emp"), "(emp->id |-> emp)");
}

TEST_F(Expressions, QuantifyAndEndInAPostcondition) {
  EXPECT_EQ(expression("forall_(int i; p(i)) &*& ensures q"),
            "((forall int i; p(i)) &*& (ensures q))");
}

TEST_F(Expressions, SpanTheirTokens) {
  const Expr &sum = parser.parseExpression(tokens("(a) / f(bc)"));
  EXPECT_EQ(sum.range, (Range{{textStart}, {textStart + 10}}));
  EXPECT_EQ(sum.operands[1]->range, (Range{{textStart + 6}, {textStart + 10}}));
}

TEST_F(Expressions, SayWhatIsMissing) {
  EXPECT_EQ(expression("f(a b)"), "error");
  EXPECT_EQ(errors(), "geist-syntax@4: expected ')', found 'b'");
  expression("a &*&");
  EXPECT_EQ(errors(), "geist-syntax@2: expected an expression, found the end of the annotation");
  expression("(long char)x");
  EXPECT_EQ(errors(), "geist-syntax@1: these words do not make a type");
}

} // namespace
} // namespace geist::syntax
