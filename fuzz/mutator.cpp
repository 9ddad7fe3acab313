// Few changes to bytes get past the parser. These change whole terms and statements, and so reach
// the checker.

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringRef.h"

#include <random>
#include <string>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming, readability-function-size): libFuzzer fixes these.
extern "C" size_t LLVMFuzzerMutate(char *data, size_t size, size_t capacity);

namespace {

using llvm::StringRef;
using Random = std::minstd_rand;

/// `X` stands for the term that is replaced, and `Y` for any other.
constexpr StringRef shapes =
    "Y~Y~Y~Y~Y~Y~?X~_~0~1/2~nil~true~\"s\"~'c'~1.5~p~n~f~total~result~this~p->next~p->name~*X~&X~"
    "-X~!X~X[Y]~X[Y..Y]~X->value~X.value~X(Y)~X()~X(Y)(Y)~(X)(Y, Y)~X<Y>~X<Y, Y>~X, Y~X; Y~{X, Y}~"
    "{}~(Y)X~(void *)X~(struct node){X}~sizeof(X)~typeid(X)~X + Y~X / Y~X << Y~X == Y~X = Y~"
    "X &*& Y~X |-> Y~[Y]X~(X ? Y : Y)~cons(X, Y)~some(X)~forall_(int i; X)~"
    "switch (X) { case nil: return Y; case cons(h, t): return Y; }~void~real~any~bool~X *~list<X>~"
    "struct node~struct X~predicate(X; Y)~fixpoint(X, Y)~";

template <class List> auto pick(const List &list, Random &random) {
  return list[random() % list.size()];
}

bool isInWord(char c) { return llvm::isAlnum(c) || c == '_'; }

/// The length of the brackets that `text` starts with, or 0.
size_t bracketed(StringRef text) {
  int depth = 0;
  for (const auto [index, c] : llvm::enumerate(text)) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (depth <= 0)
      return index == 0 ? 0 : index + 1;
  }
  return 0;
}

/// Each word, alone and with its arguments. Never empty.
std::vector<StringRef> termsOf(StringRef text) {
  std::vector<StringRef> terms;
  for (StringRef rest = text; !(rest = rest.drop_until(isInWord)).empty();) {
    const size_t word = rest.take_while(isInWord).size();
    terms.push_back(rest.take_front(word));
    if (const size_t arguments = bracketed(rest.substr(word)))
      terms.push_back(rest.take_front(word + arguments));
    rest = rest.substr(word);
  }
  return terms.empty() ? std::vector{text} : terms;
}

StringRef pickLine(StringRef text, Random &random) {
  return pick(llvm::to_vector(llvm::split(text, '\n')), random);
}

std::string replaced(StringRef text, StringRef part, const std::string &with) {
  return std::string(text.begin(), part.begin()) + with + std::string(part.end(), text.end());
}

std::string withOtherTerm(StringRef text, StringRef donor, Random &random) {
  const StringRef old = pick(termsOf(text), random);
  const std::vector<StringRef> others = termsOf(donor);
  std::string term;
  for (const char c : pick(llvm::to_vector(llvm::split(shapes, '~')), random))
    if (c == 'X' || c == 'Y')
      term += c == 'X' ? old : pick(others, random);
    else
      term += c;
  return replaced(text, old, term);
}

std::string withOtherLine(StringRef text, StringRef donor, Random &random) {
  const StringRef line = pickLine(text, random);
  return replaced(text, line, line.str() + "\n" + pickLine(donor, random).str());
}

size_t mutate(StringRef text, StringRef donor, llvm::MutableArrayRef<char> out, Random &random) {
  const std::string mutant =
      random() % 4 == 0 ? withOtherLine(text, donor, random) : withOtherTerm(text, donor, random);
  return mutant.copy(out.data(), out.size());
}

} // namespace

extern "C" size_t LLVMFuzzerCustomMutator(char *data, size_t size, size_t capacity, unsigned seed) {
  Random random(seed);
  if (random() % 5 == 0)
    return LLVMFuzzerMutate(data, size, capacity);
  return mutate({data, size}, {data, size}, {data, capacity}, random);
}

extern "C" size_t LLVMFuzzerCustomCrossOver(const char *first, size_t firstSize, const char *second,
                                            size_t secondSize, char *out, size_t capacity,
                                            unsigned seed) {
  Random random(seed);
  return mutate({first, firstSize}, {second, secondSize}, {out, capacity}, random);
}
// NOLINTEND(readability-identifier-naming, readability-function-size)
