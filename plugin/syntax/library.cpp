#include "syntax/library.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::syntax {

using Kind = Section::Kind;

Library::Words Library::intern(llvm::ArrayRef<llvm::StringRef> spellings) {
  Words interned;
  for (const llvm::StringRef spelling : spellings)
    interned.push_back(&*words.try_emplace(spelling).first);
  return interned;
}

void Library::addUnread(const Section &section, Location start) {
  entries.push_back({section.kind, section.text, section.proof, start, intern(section.names),
                     intern(section.trigger)});
  for (auto *name : entries.back().names)
    name->second.isDeclared = true;
}

void Library::addRead(llvm::ArrayRef<Lexeme> tokens) {
  // A directive may stand in the middle of a declaration.
  if (entries.empty() || entries.back().kind != Kind::Other)
    entries.emplace_back();
  llvm::append_range(entries.back().tokens, tokens);
  mention(tokens);
}

void Library::mention(llvm::ArrayRef<Lexeme> tokens) {
  for (const Token &token : tokens)
    if (token.kind == Token::Kind::Word)
      words[token.text].isNeeded = true;
    else if (token.text == "..")
      mentionsRange = true;
}

bool Library::Entry::isNeeded() const {
  const auto isAbsent = [](const auto *word) {
    return word->second.isDeclared && !word->second.isNeeded;
  };
  return !llvm::all_of(names, isAbsent) ||
         (kind == Kind::AutoLemma && !isIrrelevant && llvm::none_of(trigger, isAbsent));
}

void Library::load(Entry &entry, bool withProof, Read read) {
  const llvm::StringRef text = std::exchange(entry.unread, {});
  const bool isCut = !withProof && entry.proof != llvm::StringRef::npos;
  Lexemes tokens = read(isCut ? text.take_front(entry.proof + 1) : text, entry.start);
  if (isCut && !tokens.empty()) {
    tokens.push_back(tokens.back());
    tokens.back().text = "}";
  }
  mention(tokens);
  entry.tokens.assign(tokens.begin(), tokens.end());
}

LibraryPart Library::select(const LibraryNeeds &needs, Read read) {
  for (Entry &entry : entries) {
    if (entry.kind != Kind::AutoLemma || !entry.names.front()->first().starts_with("fact_"))
      continue;
    // It only groups the halves of a trigger.
    llvm::erase_if(entry.trigger, [](const auto *word) { return word->first() == "pair"; });
    entry.isIrrelevant = !mentionsRange && llvm::none_of(entry.trigger, [](const auto *word) {
      return word->second.isNeeded;
    });
  }
  for (const Entry &entry : entries)
    for (auto *name : entry.names)
      name->second.isNeeded |= needs.everything || needs.isUsed(name->first());
  // What a declaration uses mostly stands before it, so going backwards takes few rounds.
  for (bool grew = true; std::exchange(grew, false);)
    for (Entry &entry : llvm::reverse(entries))
      if (!entry.unread.empty() && entry.isNeeded()) {
        load(entry, needs.everything, read);
        grew = true;
      }
  LibraryPart part;
  for (const Entry &entry : entries) {
    if (!entry.tokens.empty())
      part.declarations.emplace_back(entry.tokens);
    if (entry.unread.empty() || entry.kind == Kind::Extern)
      continue;
    for (const auto *name : entry.names) {
      const bool isType = entry.kind == Kind::Inductive && name == entry.names.front();
      (isType ? part.unreadTypes : part.unreadValues).push_back(name->first());
    }
  }
  return part;
}

} // namespace geist::syntax
