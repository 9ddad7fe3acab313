#include "engine/format_string.h"

#include "llvm/ADT/StringSwitch.h"

namespace geist::engine {
namespace {

using Kind = Conversion::Kind;
using llvm::StringRef;

class FormatReader {
public:
  FormatReader(StringRef text, const ir::Target &target, bool isScan)
      : rest(text.take_until([](char character) { return character == '\0'; })), target(target),
        isScan(isScan) {}

  Format read() {
    while (format.problem.empty() &&
           !(rest = rest.drop_until([](char character) { return character == '%'; })).empty()) {
      start = rest;
      if (rest.consume_front("%%"))
        continue;
      rest = rest.drop_front();
      if (!(isScan ? readScan() : readPrint()))
        format.problem = "Geist does not know the conversion '" + spelling() + "'";
    }
    return std::move(format);
  }

private:
  [[nodiscard]] std::string spelling() const { return start.drop_back(rest.size()).str(); }

  StringRef takeWhile(StringRef characters) {
    const StringRef taken = rest.take_front(rest.find_first_not_of(characters));
    rest = rest.drop_front(taken.size());
    return taken;
  }

  void readAmount() {
    if (rest.consume_front("*"))
      format.conversions.push_back({Kind::Integer, target.intBits, {}, "*"});
    else
      takeWhile("0123456789");
  }

  /// The length modifier and the letter.
  std::optional<Conversion> readKind() {
    const StringRef length = takeWhile("hlzjtL");
    if (rest.empty())
      return std::nullopt;
    const char letter = rest.front();
    rest = rest.drop_front();
    if (StringRef("diuxXo").contains(letter)) {
      const unsigned bits = llvm::StringSwitch<unsigned>(length)
                                .Case("", target.intBits)
                                .Case("hh", isScan ? 8 : target.intBits)
                                .Case("h", isScan ? target.shortBits : target.intBits)
                                .Case("l", target.longBits)
                                .Case("ll", 64)
                                .Case("j", 64)
                                .Case("z", target.pointerBits)
                                .Case("t", target.pointerBits)
                                .Default(0);
      return bits == 0 ? std::nullopt : std::optional(Conversion{Kind::Integer, bits});
    }
    if (StringRef("fFeEgGaA").contains(letter) && (length.empty() || length == "l"))
      return Conversion{Kind::Float, isScan && length.empty() ? 32U : 64U};
    if (!length.empty())
      return std::nullopt;
    if (letter == 'c')
      return isScan ? Conversion{Kind::Character} : Conversion{Kind::Integer, target.intBits};
    if (letter == 's' || (isScan && letter == '[' && skipSet()))
      return Conversion{Kind::String};
    return letter == 'p' && !isScan ? std::optional(Conversion{Kind::Pointer}) : std::nullopt;
  }

  bool skipSet() {
    rest.consume_front("^");
    const size_t end = rest.find(']', 1);
    rest = rest.substr(end == StringRef::npos ? end : end + 1);
    return end != StringRef::npos;
  }

  bool add(std::optional<Conversion> conversion, std::optional<uint64_t> width = {}) {
    if (!conversion)
      return false;
    conversion->width = width;
    conversion->text = spelling();
    format.conversions.push_back(std::move(*conversion));
    return true;
  }

  bool readPrint() {
    takeWhile("-+ #0");
    readAmount();
    if (rest.consume_front("."))
      readAmount();
    return add(readKind());
  }

  bool readScan() {
    const bool isSkipped = rest.consume_front("*");
    const StringRef digits = takeWhile("0123456789");
    uint32_t width = 0;
    if (!digits.empty() && (digits.getAsInteger(10, width) || width == 0))
      return false;
    const std::optional<Conversion> conversion = readKind();
    return isSkipped
               ? conversion.has_value()
               : add(conversion, digits.empty() ? std::nullopt : std::optional<uint64_t>(width));
  }

  StringRef rest;
  StringRef start;
  const ir::Target &target;
  bool isScan;
  Format format;
};

} // namespace

Format parsePrintFormat(StringRef text, const ir::Target &target) {
  return FormatReader(text, target, false).read();
}

Format parseScanFormat(StringRef text, const ir::Target &target) {
  return FormatReader(text, target, true).read();
}

} // namespace geist::engine
