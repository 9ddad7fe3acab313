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
    while (format.problem.empty()) {
      const StringRef plain = rest.take_front(rest.find('%'));
      format.after += plain;
      start = rest = rest.drop_front(plain.size());
      if (rest.empty())
        break;
      if (rest.consume_front("%%")) {
        format.after += '%';
        continue;
      }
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

  /// False if it is more than an `int` holds.
  bool readAmount(std::optional<uint64_t> &amount, bool &isTaken) {
    isTaken = rest.consume_front("*");
    if (isTaken) {
      format.conversions.push_back({Kind::Amount, target.intBits, {}, "*"});
      return true;
    }
    const StringRef digits = takeWhile("0123456789");
    int32_t value = 0;
    if (digits.empty())
      return true;
    if (digits.getAsInteger(10, value))
      return false;
    amount = value;
    return true;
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
      const unsigned shown = length == "hh" ? 8 : length == "h" ? target.shortBits : bits;
      return bits == 0 ? std::nullopt
                       : std::optional(Conversion{Kind::Integer, bits, {}, {}, shown});
    }
    if (StringRef("fFeEgGaA").contains(letter) && (length.empty() || length == "l"))
      return Conversion{Kind::Float, isScan && length.empty() ? 32U : 64U};
    if (!length.empty())
      return std::nullopt;
    if (letter == 'c')
      return Conversion{Kind::Character, target.intBits};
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

  /// C leaves a flag or a precision undefined where it has no meaning.
  static bool isDefined(const Conversion &conversion) {
    const StringRef flags = conversion.flags;
    const bool isNumber = conversion.kind == Kind::Integer || conversion.kind == Kind::Float;
    if (!isNumber && flags.find_first_of("#0") != StringRef::npos)
      return false;
    if (flags.contains('#') && StringRef("diu").contains(conversion.text.back()))
      return false;
    return isNumber || conversion.kind == Kind::String || !conversion.precision;
  }

  bool readPrint() {
    Conversion read{};
    read.flags = takeWhile("-+ #0");
    bool fits = readAmount(read.width, read.takesWidth);
    if (rest.consume_front(".")) {
      read.precision = 0;
      fits &= readAmount(read.precision, read.takesPrecision);
    }
    const std::optional<Conversion> kind = readKind();
    if (!kind || !fits)
      return false;
    read.kind = kind->kind;
    read.bits = kind->bits;
    read.shownBits = kind->shownBits;
    read.text = spelling();
    read.before = std::exchange(format.after, {});
    if (!isDefined(read))
      format.problem = "C leaves the conversion '" + read.text + "' undefined";
    format.conversions.push_back(std::move(read));
    return true;
  }

  bool readScan() {
    const bool isSkipped = rest.consume_front("*");
    const StringRef digits = takeWhile("0123456789");
    uint32_t width = 0;
    if (!digits.empty() && (digits.getAsInteger(10, width) || width == 0))
      return false;
    // Before C99, glibc takes this `a` as a request to allocate the string.
    if (rest.starts_with("as") || rest.starts_with("aS") || rest.starts_with("a[")) {
      rest = rest.drop_front(2);
      return false;
    }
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
