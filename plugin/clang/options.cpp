#include "clang/options.h"

#include "report/write.h"

#include "llvm/ADT/StringSwitch.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace geist::frontend {
namespace {

using llvm::StringRef;
using Problem = std::optional<std::string>;
using Solver = prover::Settings::Solver;

constexpr unsigned mostJobs = 256;

Problem setOnly(StringRef value, Options &options) {
  // The first would be dropped, and pass without a proof.
  if (!options.only.empty() && options.only != value)
    return fmt::format("a single name, which is already '{}'", options.only);
  options.only = value.str();
  return std::nullopt;
}

Problem setShimFile(StringRef value, Options &options) {
  options.shimFile = value.str();
  return std::nullopt;
}

Problem setFactsFile(StringRef value, Options &options) {
  options.factsFile = value.str();
  return std::nullopt;
}

Problem addReport(StringRef value, Options &options) {
  if (!report::namesReport(value))
    return "a file that ends in '.html' or '.sarif'";
  options.reports.push_back(value.str());
  options.traces = true;
  return std::nullopt;
}

Problem setSolver(StringRef value, Options &options) {
  const auto solver = llvm::StringSwitch<std::optional<Solver>>(value)
                          .Case("auto", Solver::Auto)
                          .Case("z3", Solver::Z3)
                          .Case("crosscheck", Solver::Crosscheck)
                          .Default(std::nullopt);
  if (!solver)
    return "'auto', 'z3' or 'crosscheck'";
  options.prover.solver = *solver;
  return std::nullopt;
}

Problem setCount(StringRef value, unsigned most, unsigned &count) {
  unsigned number = 0;
  if (value.getAsInteger(10, number) || number == 0 || number > most)
    return fmt::format("a whole number from 1 to {}", most);
  count = number;
  return std::nullopt;
}

Problem setJobs(StringRef value, Options &options) {
  return setCount(value, mostJobs, options.jobs);
}

Problem setBudget(StringRef value, Options &options) {
  return setCount(value, prover::Settings::largestBudget, options.prover.budget);
}

/// A flag, which gives `flag` the value `setting`, or an option with a value like `example`.
struct Option {
  std::string_view name;
  bool Options::*flag = nullptr;
  bool setting = true;
  bool weakens = false;
  /// Says what it expects, if the value is not that.
  Problem (*set)(StringRef, Options &) = nullptr;
  std::string_view example = {};
};

constexpr std::array optionTable{
    Option{"gate", &Options::gate},
    Option{"summary", &Options::summary},
    Option{.name = "report", .set = addReport, .example = "report.html"},
    Option{.name = "only", .set = setOnly, .example = "NAME"},
    Option{.name = "solver", .set = setSolver, .example = "z3"},
    Option{.name = "jobs", .set = setJobs, .example = "4"},
    Option{.name = "budget", .set = setBudget, .example = "10"},
    Option{"require-contracts", &Options::requireContracts},
    Option{"dead-code", &Options::deadCode},
    Option{.name = "allow-assume", .flag = &Options::allowAssume, .weakens = true},
    Option{.name = "no-overflow-check",
           .flag = &Options::checkOverflow,
           .setting = false,
           .weakens = true},
    Option{
        .name = "no-provenance", .flag = &Options::provenance, .setting = false, .weakens = true},
    Option{.name = "no-subobject-provenance",
           .flag = &Options::subobjectProvenance,
           .setting = false,
           .weakens = true},
    Option{.name = "left-to-right", .flag = &Options::leftToRight, .weakens = true},
    Option{"prove-library", &Options::proveLibrary},
    Option{.name = "emit-shim", .set = setShimFile, .example = "shim.c"},
    Option{"define-shim", &Options::defineShim},
    Option{"no-shim", &Options::defineShim, false},
    Option{"shim-only", &Options::shimOnly},
    Option{.name = "emit-facts", .set = setFactsFile, .example = "facts.json"},
    Option{"emit-paths", &Options::traces},
};

/// Returns what is wrong with the argument, if anything.
Problem applyArgument(StringRef argument, Options &options) {
  const StringRef name = argument.split('=').first;
  const StringRef value = argument.split('=').second;
  const Option &nearest = *std::ranges::min_element(
      optionTable, {}, [&](const Option &option) { return name.edit_distance(option.name); });
  if (name != StringRef(nearest.name))
    return fmt::format("unknown option '{}'; did you mean '{}'?", name.str(), nearest.name);
  if (nearest.set) {
    if (value.empty())
      return fmt::format("the option '{0}' needs a value, as in '{0}={1}'", nearest.name,
                         nearest.example);
    if (const Problem expected = nearest.set(value, options))
      return fmt::format("the option '{}' takes {}, not '{}'", nearest.name, *expected,
                         value.str());
  } else {
    if (argument != name)
      return fmt::format("the option '{}' takes no value", nearest.name);
    options.*nearest.flag = nearest.setting;
  }
  return std::nullopt;
}

} // namespace

Options parseOptions(llvm::ArrayRef<std::string> arguments, report::Failures &failures) {
  Options options;
  for (const std::string &argument : arguments)
    if (auto problem = applyArgument(argument, options))
      failures.add(report::Kind::Option, {}, std::move(*problem));
  return options;
}

std::vector<std::string> weakeningsOf(const Options &options) {
  std::vector<std::string> names;
  for (const Option &option : optionTable)
    if (option.weakens && options.*option.flag == option.setting)
      names.emplace_back(option.name);
  return names;
}

} // namespace geist::frontend
