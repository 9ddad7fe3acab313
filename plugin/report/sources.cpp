#include "report/sources.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <array>
#include <cstdint>

namespace geist::report {
namespace {

using llvm::StringRef;
namespace fs = std::filesystem;

constexpr unsigned firstControlPicture = 0x2400;
constexpr size_t longestExcerpt = 120;

/// Removes the first character of `bytes`.
unsigned takeCharacter(StringRef &bytes) {
  const llvm::UTF8 *next = bytes.bytes_begin();
  llvm::UTF32 character = 0;
  if (llvm::convertUTF8Sequence(&next, bytes.bytes_end(), &character, llvm::strictConversion) !=
      llvm::conversionOK) {
    character = *bytes.bytes_begin();
    next = bytes.bytes_begin() + 1;
  }
  bytes = bytes.drop_front(next - bytes.bytes_begin());
  return character;
}

unsigned unitsIn(StringRef bytes) {
  unsigned units = 0;
  while (!bytes.empty())
    units += takeCharacter(bytes) > UINT16_MAX ? 2 : 1;
  return units;
}

/// As Clang counts them.
std::vector<std::string> splitLines(StringRef text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    text = text.drop_front(lines.emplace_back(text.take_front(text.find_first_of("\r\n"))).size());
    text.consume_front("\r");
    text.consume_front("\n");
  }
  return lines;
}

fs::path rootOf(const Document &document) {
  std::error_code error;
  if (!document.files.empty())
    for (fs::path folder = fs::path(document.files.front().source).parent_path();
         folder.has_relative_path(); folder = folder.parent_path())
      if (fs::exists(folder / ".git", error))
        return folder;
  return fs::current_path(error);
}

} // namespace

std::string readable(StringRef bytes) {
  std::string text;
  while (!bytes.empty()) {
    unsigned character = takeCharacter(bytes);
    if (character < ' ' && !StringRef("\t\n\r").contains(static_cast<char>(character)))
      character += firstControlPicture;
    std::array<char, UNI_MAX_UTF8_BYTES_PER_CODE_POINT> encoded{};
    char *end = encoded.data();
    llvm::ConvertCodePointToUTF8(character, end);
    text.append(encoded.data(), end);
  }
  return text;
}

Sources::Sources(const Document &document) : document(document), top(rootOf(document)) {}

std::string Sources::nameOf(const std::string &path) const {
  const std::string folder = (top / "").string();
  return path.starts_with(folder) ? path.substr(folder.size()) : path;
}

const std::vector<std::string> &Sources::linesOf(const std::string &path) {
  const auto [entry, isNew] = lines.try_emplace(path);
  if (!isNew)
    return entry->second;
  if (const auto known = document.texts.find(path); known != document.texts.end())
    entry->second = splitLines(known->second);
  else if (llvm::sys::fs::is_regular_file(path))
    if (const auto file = llvm::MemoryBuffer::getFile(path))
      entry->second = splitLines((*file)->getBuffer());
  return entry->second;
}

StringRef Sources::line(const std::string &path, unsigned number) {
  const std::vector<std::string> &all = linesOf(path);
  return number == 0 || number > all.size() ? StringRef() : all[number - 1];
}

Place Sources::inUnits(Place place) {
  const auto convert = [&](unsigned number, unsigned &column) {
    if (const StringRef text = line(place.file, number); column != 0 && !text.empty())
      column = unitsIn(text.take_front(column - 1)) + 1;
  };
  convert(place.line, place.column);
  convert(place.endLine, place.endColumn);
  return place;
}

std::string Sources::excerpt(const Place &place) {
  StringRef text = line(place.file, place.line);
  if (place.endLine == place.line && place.endColumn != 0)
    text = text.take_front(place.endColumn - 1);
  text = text.substr(place.column == 0 ? 0 : place.column - 1).trim();
  StringRef rest = text;
  for (size_t count = 0; count < longestExcerpt && !rest.empty(); ++count)
    takeCharacter(rest);
  return readable(text.drop_back(rest.size())) + (rest.empty() ? "" : "...");
}

} // namespace geist::report
