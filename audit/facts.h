#pragma once

// What the plugin tells the audit about one translation unit.

#include "report/document.h"

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace geist::audit {

using report::Coverage;
using report::Place;

/// A piece of the program without its layout and the names of its variables. Two forms mean the
/// same if their texts are equal, and the entities that they mention mean the same, pair by pair.
struct Form {
  std::string text;
  std::vector<unsigned> mentions; ///< Indices of the unit's entities.

  auto fields() { return std::tie(text, mentions); }
};

/// Something that a contract can mention.
struct Entity {
  enum class Kind : unsigned char {
    Function,
    Lemma,
    Global,
    Record,
    Type,
    Fixpoint,
    Predicate,
    Family,
    Instance, ///< Its signature mentions the family, and then the functions.
    FunctionType,
    BoxClass
  };

  Kind kind = Kind::Function;
  std::string name;
  Place place;
  bool isLibrary = false;
  bool isStatic = false;
  Form signature;
  Form definition;                      ///< Without text, if it is abstract in this unit.
  std::vector<unsigned> typeParameters; ///< Of a ghost declaration. The unit numbers them.

  auto fields() {
    return std::tie(kind, name, place, isLibrary, isStatic, signature, definition, typeParameters);
  }
};

/// A type parameter, as a part of a type whose values are put in an `any` or a predicate value.
struct Held {
  unsigned parameter = 0;
  bool isLeftOfArrow = false;

  auto fields() { return std::tie(parameter, isLeftOfArrow); }
};

/// A type that is held so.
struct Holding {
  std::vector<Held> condition; ///< If it is a type argument: its parameter, which must be held.
  std::vector<Held> parts;
  bool mayBeTooLarge = false;
  std::string type;
  Place place;

  auto fields() { return std::tie(condition, parts, mayBeTooLarge, type, place); }
};

struct Use {
  unsigned entity = 0;
  Place place;

  auto fields() { return std::tie(entity, place); }
};

struct Assume {
  Form condition;
  Place place;

  auto fields() { return std::tie(condition, place); }
};

/// A C function or a lemma with a contract, which the unit proves or relies on.
struct Routine {
  unsigned entity = 0;
  Place place; ///< Of the contract.
  bool hasProof = false;
  bool terminates = false;
  bool isAtomic = false;
  bool isNoReturn = false;
  bool nonghostCallersOnly = false;
  bool hasTrustedStart = false; ///< It is `main`, and nothing proves its precondition.
  bool isInShim = false;
  Place takenAsAtomic;
  /// With a proof, each that it meets. Without, the one that callers go by.
  std::vector<Form> contracts;
  std::vector<Form> functionTypes;
  Form threadContract; ///< What the unit's `pthread_joinable` chunks for it go by, if it has any.
  std::vector<Assume> assumes;
  std::vector<Use> restsOn; ///< Of a lemma: the lemmas that its proof may use.
  std::vector<Use> above;   ///< What termination arguments take to be below it.

  auto fields() {
    return std::tie(entity, place, hasProof, terminates, isAtomic, isNoReturn, nonghostCallersOnly,
                    hasTrustedStart, isInShim, takenAsAtomic, contracts, functionTypes,
                    threadContract, assumes, restsOn, above);
  }
};

struct Name {
  std::string name;
  Place place;

  auto fields() { return std::tie(name, place); }
};

/// A function that is named by code without a contract.
struct Reference {
  std::string from;
  std::string function;
  bool isStatic = false;
  bool isCall = false;
  Place place;

  auto fields() { return std::tie(from, function, isStatic, isCall, place); }
};

struct Unit {
  std::string source;
  bool isPartial = false; ///< An option kept some proofs from being checked.
  Coverage coverage;
  std::vector<report::Result> failures;
  std::vector<report::Proof> proofs; ///< Only with the option `emit-paths`.
  /// What gives contracts their meaning: the target and some options, in a fixed order.
  std::vector<std::string> model;
  std::vector<std::string> weakenings;
  std::string module;
  std::vector<Name> imports;
  std::vector<Entity> entities;
  std::vector<Routine> routines;
  std::vector<Holding> holdings;
  std::vector<Name> functions; ///< Those that it defines for the linker.
  std::vector<Name> globals;   ///< Likewise.
  std::vector<Reference> references;

  auto fields() {
    return std::tie(source, isPartial, coverage, failures, proofs, model, weakenings, module,
                    imports, entities, routines, holdings, functions, globals, references);
  }
};

/// The format is private to one version of Geist.
std::string toJson(Unit unit);
/// Nothing unless the text is whole, and is what `toJson` writes.
std::optional<Unit> fromJson(std::string_view text);

} // namespace geist::audit
