#include "ghost-erasure/shim/source.h"

#include "ghost-erasure/error.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace geist::shim {
namespace {

constexpr llvm::StringLiteral firstLine =
    "// The atomics shim, written by Geist for the primitives that the program declares.\n";

constexpr llvm::StringLiteral prologue = R"(#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>

/* A definition in another file wins. */
#ifdef __GNUC__
#define GEIST_WEAK __attribute__((weak))
#else
#define GEIST_WEAK
#endif
)";

/// Starts each definition, and is followed by its name and a colon.
constexpr llvm::StringLiteral separator = "\n// ";

std::string declare(const Scalar &type, llvm::StringRef name) {
  return type.spelling + (type.kind == Scalar::Kind::Pointer ? "" : " ") + name.str();
}

std::string limit(const Scalar &type, bool isUpper) {
  if (!isUpper && !type.isSigned)
    return "0";
  llvm::StringRef name = type.spelling;
  const bool isUnsigned = name.consume_front("unsigned ");
  const char *stem = llvm::StringSwitch<const char *>(name)
                         .Case("char", "CHAR")
                         .Case("signed char", "SCHAR")
                         .Case("short", "SHRT")
                         .Case("long", "LONG")
                         .Case("long long", "LLONG")
                         .Default("INT");
  return fmt::format("{}{}_{}", isUnsigned ? "U" : "", stem, isUpper ? "MAX" : "MIN");
}

/// A test on `old` that does not overflow itself.
std::string overflows(const Primitive &primitive) {
  const bool adds = primitive.operation == Operation::Add;
  const std::string low = limit(primitive.cell, false);
  const std::string high = limit(primitive.cell, true);
  if (primitive.constant)
    return "old == " + (adds ? high : low);
  if (!primitive.cell.isSigned)
    return adds ? fmt::format("old > {} - value", high) : "old < value";
  return adds ? fmt::format("value > 0 ? old > {} - value : old < {} - value", high, low)
              : fmt::format("value > 0 ? old < {} + value : old > {} + value", low, high);
}

/// The C11 function, and the operator that it applies.
std::pair<const char *, char> spell(Operation operation) {
  switch (operation) {
  case Operation::Add: return {"atomic_fetch_add", '+'};
  case Operation::Subtract: return {"atomic_fetch_sub", '-'};
  case Operation::And: return {"atomic_fetch_and", '&'};
  case Operation::Or: return {"atomic_fetch_or", '|'};
  case Operation::Xor: return {"atomic_fetch_xor", '^'};
  default: return {"atomic_exchange", '='};
  }
}

std::vector<std::string> modify(const Primitive &primitive, const std::string &operand) {
  const auto [function, op] = spell(primitive.operation);
  const std::string old = declare(primitive.cell, "old");
  // In unsigned arithmetic, which wraps.
  const std::string next = fmt::format("({})((unsigned long long)old {} (unsigned long long){})",
                                       primitive.cell.spelling, op, operand);
  std::vector<std::string> lines;
  if (primitive.aborts)
    lines = {old + " = atomic_load(shared);", "do {", "  if (" + overflows(primitive) + ")",
             "    abort();",
             "} while (!atomic_compare_exchange_weak(shared, &old, " + next + "));"};
  else
    lines = {fmt::format("{}{}(shared, {});",
                         primitive.result == Result::None ? "(void)" : old + " = ", function,
                         operand)};
  if (primitive.result != Result::None)
    lines.push_back("return " + (primitive.result == Result::New ? next : "old") + ";");
  return lines;
}

std::vector<std::string> statements(const Primitive &primitive) {
  const std::string operand = primitive.constant ? std::to_string(*primitive.constant) : "value";
  const std::string swap = "atomic_compare_exchange_strong(shared, &expected, value);";
  switch (primitive.operation) {
  case Operation::Load: return {"return atomic_load(shared);"};
  case Operation::Store: return {"atomic_store(shared, " + operand + ");"};
  case Operation::CompareSwap:
    if (primitive.result == Result::Old)
      return {"(void)" + swap, "return expected;"};
    return {(primitive.result == Result::Success ? "return " : "(void)") + swap};
  default: return modify(primitive, operand);
  }
}

std::string definition(const Primitive &primitive) {
  const Scalar &cell = primitive.cell;
  std::string parameters = declare(cell, "*cell");
  if (primitive.operandCount() == 2)
    parameters += ", " + declare(cell, "expected");
  if (primitive.operandCount() > 0)
    parameters += ", " + declare(cell, "value");
  // The parentheses keep a name such as `atomic_load` from being a macro.
  const std::string declarator = fmt::format("({})({})", primitive.name, parameters);
  const std::string head = primitive.result == Result::None
                               ? "void " + declarator
                               : declare(primitive.resultType, declarator);
  return fmt::format("{0}: {1}.\nGEIST_WEAK {2};\n{2} {{\n"
                     "  _Atomic({3}) *shared = (_Atomic({3}) *)cell;\n  {4}\n}}\n",
                     primitive.name, primitive.describe(), head, cell.spelling,
                     llvm::join(statements(primitive), "\n  "));
}

bool mayReplace(const std::string &path) {
  if (!llvm::sys::fs::is_regular_file(path))
    return !llvm::sys::fs::exists(path);
  const auto buffer = llvm::MemoryBuffer::getFile(path);
  return buffer &&
         ((*buffer)->getBufferSize() == 0 || (*buffer)->getBuffer().starts_with(firstLine));
}

} // namespace

Definitions define(llvm::ArrayRef<Primitive> primitives) {
  Definitions definitions;
  for (const Primitive &primitive : primitives)
    definitions[primitive.name] = definition(primitive);
  return definitions;
}

std::string print(const Definitions &definitions) {
  std::string text = firstLine.str() + prologue.str();
  for (const auto &[name, definition] : definitions)
    text += separator.str() + definition;
  return text;
}

Definitions parse(llvm::StringRef text) {
  Definitions definitions;
  for (const llvm::StringRef definition : llvm::drop_begin(llvm::split(text, separator)))
    definitions[definition.split(':').first.str()] = definition.str();
  return definitions;
}

llvm::Error write(const erasure::Path &path, const Definitions &definitions,
                  llvm::ArrayRef<erasure::Path> inputs) {
  const auto isTarget = [&](const erasure::Path &input) {
    return llvm::sys::fs::equivalent(input.string(), path.string());
  };
  if (llvm::any_of(inputs, isTarget))
    return erasure::failure("cannot write '{}': it is an input", path.string());
  // It may be another source of the same command.
  if (!mayReplace(path.string()))
    return erasure::failure("cannot write '{}': it exists, and is not a shim", path.string());
  return erasure::writeAll({{path, print(definitions)}}, inputs);
}

} // namespace geist::shim
