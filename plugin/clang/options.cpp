#include "clang/options.h"

#include "llvm/ADT/StringRef.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace geist::frontend {
namespace {

/// A flag, which gives `flag` the value `setting`, or an option that stores its value in `text`.
struct Option {
  std::string_view name;
  bool Options::*flag = nullptr;
  bool setting = true;
  std::string Options::*text = nullptr;
};

constexpr std::array optionTable{
    Option{"gate", &Options::gate},
    Option{"summary", &Options::summary},
    Option{.name = "only", .text = &Options::only},
    Option{"require-contracts", &Options::requireContracts},
    Option{"dead-code", &Options::deadCode},
    Option{"allow-assume", &Options::allowAssume},
    Option{"no-overflow-check", &Options::checkOverflow, false},
    Option{"no-provenance", &Options::provenance, false},
    Option{"no-subobject-provenance", &Options::subobjectProvenance, false},
    Option{"left-to-right", &Options::leftToRight},
    Option{"prove-library", &Options::proveLibrary},
};

/// Returns what is wrong with the argument, if anything.
std::optional<std::string> applyArgument(llvm::StringRef argument, Options &options) {
  const llvm::StringRef name = argument.split('=').first;
  const llvm::StringRef value = argument.split('=').second;
  const Option &nearest = *std::ranges::min_element(
      optionTable, {}, [&](const Option &option) { return name.edit_distance(option.name); });
  if (name != llvm::StringRef(nearest.name))
    return fmt::format("unknown option '{}'; did you mean '{}'?", name.str(), nearest.name);
  if (nearest.text) {
    if (value.empty())
      return fmt::format("the option '{0}' needs a value, as in '{0}=NAME'", nearest.name);
    options.*nearest.text = value.str();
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

} // namespace geist::frontend
