// SARIF 2.1.0, with what GitHub's code scanning requires beyond the schema.

#include "report/sources.h"
#include "report/write.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/xxhash.h"

#include <fmt/core.h>

#include <array>

namespace geist::report {
namespace {

namespace json = llvm::json;
using json::Array;
using json::Object;
using llvm::StringRef;

constexpr const char *rootId = "%SRCROOT%";

const char *spell(Level level) {
  return std::array{"error", "warning", "note"}[static_cast<size_t>(level)];
}

std::string uriOf(StringRef path) {
  std::string uri = path.starts_with("/") ? "file://" : "";
  for (const char letter : path)
    if (llvm::isAlnum(letter) || StringRef("/-._~").contains(letter))
      uri += letter;
    else
      uri += fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  return uri;
}

/// In a message, `[text](target)` is a link, and a `{0}` is a placeholder.
Object message(StringRef text) {
  const bool looksLinked = text.contains("](");
  std::string escaped;
  for (const char letter : readable(text)) {
    if (looksLinked && StringRef("[]\\").contains(letter))
      escaped += '\\';
    escaped.append(letter == '{' || letter == '}' ? 2 : 1, letter);
  }
  return Object{{"text", std::move(escaped)}};
}

Array only(Object element) {
  Array array;
  array.push_back(std::move(element));
  return array;
}

Object describe(const Rule &rule) {
  std::string summary = rule.summary;
  std::erase(summary, '`');
  std::string help = rule.help;
  for (size_t fence = 0; (fence = help.find("```diff\n")) != std::string::npos;)
    help.erase(fence, StringRef("```diff\n").size());
  std::erase(help, '`');
  return Object{
      {"id", rule.id},
      {"shortDescription", message(StringRef(summary).split(". ").first.rtrim('.').str() + ".")},
      {"fullDescription", message(summary)},
      {"help", Object{{"text", std::move(help)}, {"markdown", rule.help}}},
      {"defaultConfiguration", Object{{"level", spell(rule.level)}}},
      {"properties", Object{{"tags", Array{"correctness"}}}}};
}

class Log {
public:
  explicit Log(const Document &document) : document(document), sources(document) {}

  Object run() {
    Array rules;
    for (const Rule &rule : document.rules)
      rules.push_back(describe(rule));
    Array results;
    for (const Result &each : document.results)
      results.push_back(result(each));
    Object invocation{{"executionSuccessful", document.obstacle.empty()}};
    if (!document.obstacle.empty())
      invocation["toolExecutionNotifications"] =
          only(Object{{"level", "error"}, {"message", message(document.obstacle)}});
    Object trusted;
    for (const auto &[title, names] : document.trusted)
      trusted[title] = Array(llvm::map_range(names, readable));
    return Object{
        {"tool", Object{{"driver", Object{{"name", document.tool},
                                          {"semanticVersion", GEIST_VERSION},
                                          {"rules", std::move(rules)}}}}},
        {"invocations", only(std::move(invocation))},
        {"originalUriBaseIds",
         Object{{rootId, Object{{"uri", uriOf((sources.root() / "").string())}}}}},
        {"columnKind", "utf16CodeUnits"},
        {"results", std::move(results)},
        {"properties", Object{{"coverage", coverage()}, {"trusted", std::move(trusted)}}}};
  }

private:
  [[nodiscard]] Array coverage() const {
    Array files;
    for (const Document::File &file : document.files)
      files.push_back(Object{{"artifactLocation", artifact(file.source)},
                             {"verified", file.coverage.verified},
                             {"failed", file.coverage.failed},
                             {"withoutContract", file.coverage.withoutContract}});
    return files;
  }

  [[nodiscard]] Object artifact(const std::string &path) const {
    const std::string name = sources.nameOf(path);
    Object location{{"uri", uriOf(name)}};
    if (!name.starts_with('/'))
      location["uriBaseId"] = rootId;
    return location;
  }

  Object region(const Place &bytes) {
    const Place place = sources.inUnits(bytes);
    Object region{{"startLine", std::max(place.line, 1U)}};
    for (const auto &[key, number] :
         {std::pair("startColumn", place.column), std::pair("endLine", place.endLine),
          std::pair("endColumn", place.endColumn)})
      if (number != 0)
        region[key] = number;
    return region;
  }

  Object location(const Place &place, StringRef text = {}) {
    Object location;
    if (!place.file.empty())
      location["physicalLocation"] =
          Object{{"artifactLocation", artifact(place.file)}, {"region", region(place)}};
    if (!text.empty())
      location["message"] = message(text);
    return location;
  }

  /// It survives what moves a line or changes its layout.
  std::string fingerprint(const Result &result, const Place &place) {
    std::string line = sources.line(place.file, place.line).str();
    std::erase_if(line, llvm::isSpace);
    const uint64_t hash = llvm::xxh3_64bits(
        fmt::format("{}\n{}\n{}\n{}", result.id, sources.nameOf(place.file), result.subject, line));
    return fmt::format("{:016x}:{}", hash, ++occurrences[hash]);
  }

  Object flow(const Result &result) {
    Array steps;
    for (const auto &[place, after] : result.path) {
      std::string text = after.skipped == 0 ? "" : fmt::format("after {} steps: ", after.skipped);
      if (after.moment == Snapshot::Moment::Failure)
        text += result.message;
      else
        text +=
            (after.moment == Snapshot::Moment::Entry ? "entering " : "") + sources.excerpt(place);
      Object state;
      for (const auto &[name, items] :
           {std::pair("store", &after.store), std::pair("heap", &after.heap),
            std::pair("assumptions", &after.assumptions)}) {
        std::vector<StringRef> held;
        for (const Item &item : items->shown)
          if (item.change != Item::Change::Removed)
            held.emplace_back(item.text);
        if (!held.empty())
          state[name] = message(llvm::join(held, "; ") + (items->omitted == 0 ? "" : "; ..."));
      }
      steps.push_back(Object{{"location", location(place, text)}, {"state", std::move(state)}});
    }
    return Object{{"threadFlows", only(Object{{"locations", std::move(steps)}})}};
  }

  Object fix(const std::vector<Replacement> &edits) {
    std::map<std::string, Array> byFile;
    for (const auto &[place, text] : edits)
      byFile[place.file].push_back(Object{{"deletedRegion", region(place)},
                                          {"insertedContent", Object{{"text", readable(text)}}}});
    Array changes;
    for (auto &[file, replacements] : byFile)
      changes.push_back(
          Object{{"artifactLocation", artifact(file)}, {"replacements", std::move(replacements)}});
    return Object{{"artifactChanges", std::move(changes)}};
  }

  Object result(const Result &result) {
    // Code scanning refuses a result that has no place.
    const Place place = result.place.file.empty() && !document.files.empty()
                            ? Place{document.files.front().source}
                            : result.place;
    Object object{
        {"ruleId", result.id},
        {"level", spell(result.level)},
        {"message", message(result.message)},
        {"locations", only(location(place))},
        {"partialFingerprints", Object{{"primaryLocationLineHash", fingerprint(result, place)}}}};
    if (const auto rule = std::ranges::find(document.rules, result.id, &Rule::id);
        rule != document.rules.end())
      object["ruleIndex"] = rule - document.rules.begin();
    Array related;
    for (const Remark &note : result.notes) {
      Object other = location(note.place.file.empty() ? place : note.place, note.message);
      other["id"] = related.size() + 1;
      related.push_back(std::move(other));
    }
    if (!related.empty())
      object["relatedLocations"] = std::move(related);
    if (!result.path.empty())
      object["codeFlows"] = only(flow(result));
    if (!result.fix.empty())
      object["fixes"] = only(fix(result.fix));
    return object;
  }

  const Document &document;
  Sources sources;
  std::map<uint64_t, unsigned> occurrences;
};

} // namespace

void writeSarif(const Document &document, llvm::raw_ostream &out) {
  json::OStream(out, 1).value(Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                                     {"version", "2.1.0"},
                                     {"runs", only(Log(document).run())}});
  out << '\n';
}

} // namespace geist::report
