#pragma once

#include "syntax/lexer.h"
#include "syntax/library_part.h"
#include "syntax/outline.h"

#include "llvm/ADT/StringMap.h"

#include <deque>

namespace geist::syntax {

/// The library's files that have been included, whose declarations stay unread until they are
/// needed. One is needed if the program or a needed declaration has its name as a word. A
/// `lemma_auto` is also needed once all the functions in its trigger are. For one of the common
/// facts, the program must itself mention one of those, or a range.
class Library {
public:
  /// Gives the expanded tokens of a part of a file.
  using Read = llvm::function_ref<Lexemes(llvm::StringRef, Location)>;

  /// The order of these two calls is the order of the declarations.
  void addUnread(const Section &section, Location start);
  void addRead(llvm::ArrayRef<Lexeme> tokens);
  void mention(llvm::ArrayRef<Lexeme> tokens);

  [[nodiscard]] LibraryPart select(const LibraryNeeds &needs, Read read);

private:
  struct Word {
    bool isDeclared = false;
    bool isNeeded = false;
  };
  using Words = llvm::SmallVector<llvm::StringMapEntry<Word> *, 2>;

  struct Entry {
    Section::Kind kind = Section::Kind::Other;
    llvm::StringRef unread = {};
    size_t proof = llvm::StringRef::npos;
    Location start = {};
    Words names = {};
    Words trigger = {};
    std::vector<Token> tokens = {};
    bool isIrrelevant = false;

    [[nodiscard]] bool isNeeded() const;
  };

  Words intern(llvm::ArrayRef<llvm::StringRef> spellings);
  void load(Entry &entry, bool withProof, Read read);

  std::deque<Entry> entries;
  bool mentionsRange = false;
  llvm::StringMap<Word, llvm::BumpPtrAllocator> words{512};
};

} // namespace geist::syntax
