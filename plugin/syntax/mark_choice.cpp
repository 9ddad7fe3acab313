#include "syntax/mark_choice.h"

#include "llvm/ADT/StringExtras.h"

namespace geist::syntax {

std::optional<char> chosenMark(llvm::StringRef comment) {
  const llvm::StringRef value = comment.split("verifast_annotation_char:").second;
  if (value.empty() || llvm::isSpace(value.front()) || llvm::isAlnum(value.front()))
    return std::nullopt;
  return value.front();
}

std::string withUsualMark(llvm::StringRef comment, char mark) {
  constexpr size_t delimiter = 2;
  if (comment.size() <= delimiter || comment[delimiter] != mark)
    return "";
  std::string usual = comment.str();
  usual[delimiter] = '@';
  if (char &last = usual[usual.size() - delimiter - 1]; comment.starts_with("/*") && last == mark)
    last = '@';
  return usual;
}

} // namespace geist::syntax
