#include "audit/graph.h"
#include "audit/link.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::audit {
namespace {

bool definesMain(const Unit &unit) {
  return llvm::any_of(unit.functions, [](const Name &each) { return each.name == "main"; });
}

} // namespace

void checkModules(llvm::ArrayRef<Unit> units, Report &report) {
  std::multimap<std::string_view, unsigned> modules;
  for (const auto [index, unit] : llvm::enumerate(units))
    modules.emplace(unit.module, index);
  std::map<std::string_view, std::pair<const Unit *, Place>> importers;
  Graph imports;
  for (const auto [index, unit] : llvm::enumerate(units))
    for (const Name &import : unit.imports) {
      const auto fail = [&](const std::string &problem) -> Finding & {
        return report.add(Check::Module, import.name, import.place,
                          fmt::format("the module '{}' {}", import.name, problem));
      };
      // Two files with a `main` are two programs.
      const auto &[first, place] =
          importers.try_emplace(import.name, &unit, import.place).first->second;
      if (first->source != unit.source && !(definesMain(*first) && definesMain(unit)))
        fail("is imported twice, so two files own its globals").note(place, "also imported here");
      const auto named = llvm::make_range(modules.equal_range(import.name));
      if (named.empty())
        fail("is imported, and no annotated file has that name");
      for (const auto &[name, other] : named) {
        imports.add({static_cast<unsigned>(index), other, import.place, true});
        if (const Unit &namesake = units[named.begin()->second];
            namesake.source != units[other].source)
          fail(fmt::format("is the name of both {} and {}", shortPath(namesake.source),
                           shortPath(units[other].source)));
      }
    }
  for (const std::vector<Graph::Edge> &cycle : imports.cycles()) {
    const std::string &name = units[cycle.front().from].module;
    Finding &finding = report.add(Check::Module, name, cycle.front().place,
                                  fmt::format("the module '{}' imports itself", name));
    for (const Graph::Edge &edge : cycle)
      finding.note(edge.place, fmt::format("'{}' imports '{}'", units[edge.from].module,
                                           units[edge.to].module));
  }
}

} // namespace geist::audit
