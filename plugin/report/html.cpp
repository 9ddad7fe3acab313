// The page is fixed, but for one block of JSON that its script shows as text.

#include "report/sources.h"
#include "report/write.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/SHA256.h"

#include <array>

namespace geist::report {
namespace {

namespace json = llvm::json;
using llvm::StringRef;

constexpr std::string_view skeleton =
#include "page.html.inc"
    ;
constexpr std::string_view style =
#include "page.css.inc"
    ;
constexpr std::string_view sourceScript =
#include "source.js.inc"
    ;
constexpr std::string_view pageScript =
#include "page.js.inc"
    ;

template <class Enum, class... Names> const char *spell(Enum value, Names... names) {
  return std::array<const char *, sizeof...(Names)>{names...}[static_cast<size_t>(value)];
}

class PageData {
public:
  explicit PageData(const Document &document) : document(document), sources(document) {}

  json::Value build() {
    json::Object data{{"tool", document.tool},
                      {"title", readable(document.title)},
                      {"obstacle", readable(document.obstacle)},
                      {"files", all(document.files)},
                      {"results", all(document.results)},
                      {"trusted", all(document.trusted)}};
    json::Object rules;
    for (const Rule &rule : document.rules)
      if (llvm::any_of(document.results, [&](const Result &each) { return each.id == rule.id; }))
        rules[rule.id] = rule.help;
    data["rules"] = std::move(rules);
    json::Array texts;
    for (const std::string &path : mentioned)
      texts.push_back(json::Object{{"name", readable(sources.nameOf(path))},
                                   {"lines", all(sources.linesOf(path))}});
    data["sources"] = std::move(texts);
    return data;
  }

private:
  template <class Element> json::Array all(const std::vector<Element> &elements) {
    json::Array array;
    for (const Element &element : elements)
      array.push_back(of(element));
    return array;
  }

  static json::Value of(const std::string &text) { return readable(text); }

  json::Value of(const Place &bytes) {
    if (bytes.file.empty())
      return nullptr;
    const auto [known, isNew] = indices.try_emplace(bytes.file, mentioned.size());
    if (isNew)
      mentioned.push_back(bytes.file);
    const Place place = sources.inUnits(bytes);
    return json::Object{{"source", known->second},
                        {"line", place.line},
                        {"column", place.column},
                        {"endLine", place.endLine},
                        {"endColumn", place.endColumn}};
  }

  json::Value of(const Document::File &file) {
    return json::Object{{"place", of(Place{file.source})},
                        {"verified", file.coverage.verified},
                        {"failed", file.coverage.failed},
                        {"withoutContract", file.coverage.withoutContract},
                        {"proofs", all(file.proofs)}};
  }

  json::Value of(const Proof &proof) {
    return json::Object{{"name", of(proof.name)},
                        {"place", of(proof.place)},
                        {"status", spell(proof.status, "verified", "failed", "without contract")}};
  }

  json::Value of(const Document::Names &group) {
    return json::Object{{"title", group.title}, {"names", all(group.names)}};
  }

  json::Value of(const Result &result) {
    return json::Object{{"id", result.id},
                        {"level", spell(result.level, "error", "warning", "trusted")},
                        {"place", of(result.place)},
                        {"message", of(result.message)},
                        {"notes", all(result.notes)},
                        {"fix", all(result.fix)},
                        {"path", all(result.path)}};
  }

  json::Value of(const Remark &note) {
    return json::Object{{"place", of(note.place)}, {"message", of(note.message)}};
  }

  json::Value of(const Replacement &edit) {
    return json::Object{{"place", of(edit.place)}, {"text", of(edit.text)}};
  }

  json::Value of(const PathStep &step) {
    return json::Object{{"place", of(step.place)},
                        {"text", sources.excerpt(step.place)},
                        {"moment", spell(step.after.moment, "entry", "statement", "failure")},
                        {"skipped", step.after.skipped},
                        {"store", of(step.after.store)},
                        {"heap", of(step.after.heap)},
                        {"assumptions", of(step.after.assumptions)}};
  }

  /// Each item starts with its sign, as in a diff.
  static json::Value of(const Items &items) {
    json::Array shown;
    for (const Item &item : items.shown)
      shown.push_back(spell(item.change, " ", "+", "-") + readable(item.text));
    return json::Object{{"shown", std::move(shown)}, {"omitted", items.omitted}};
  }

  const Document &document;
  Sources sources;
  std::vector<std::string> mentioned;
  std::map<std::string, size_t> indices;
};

/// Without a `<`, nothing in it can end the element or start a comment.
void writeData(const Document &document, llvm::raw_ostream &out) {
  std::string text;
  llvm::raw_string_ostream(text) << PageData(document).build();
  for (const char letter : text)
    if (letter == '<')
      out << "\\u003c";
    else
      out << letter;
}

std::string hashOf(StringRef text) {
  return "'sha256-" + llvm::encodeBase64(llvm::SHA256::hash(llvm::arrayRefFromStringRef(text))) +
         "'";
}

} // namespace

void writeHtml(const Document &document, llvm::raw_ostream &out) {
  const std::string script = std::string(sourceScript).append(pageScript);
  StringRef rest = skeleton;
  const auto upTo = [&](StringRef mark) -> llvm::raw_ostream & {
    const auto [before, after] = rest.split(mark);
    rest = after;
    return out << before;
  };
  upTo("@POLICY@") << "default-src 'none'; style-src " << hashOf(style) << "; script-src "
                   << hashOf(script);
  upTo("@STYLE@") << style;
  writeData(document, upTo("@DATA@"));
  upTo("@SCRIPT@") << script << rest;
}

} // namespace geist::report
