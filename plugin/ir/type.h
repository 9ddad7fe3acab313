#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

namespace geist::ir {

struct FunctionType;
struct Inductive;
struct Record;

/// A real or ghost type, without qualifiers or typedefs. Equal types are the same object.
struct Type {
  enum class Kind : uint8_t {
    Void,
    Bool,
    Integer,    ///< `name` is the C spelling. Enums are their underlying type. Unbounded in ghost
                ///< code.
    Real,       ///< The rationals, which fractions use.
    Float,      ///< `name` is the C spelling. Values are opaque.
    Opaque,     ///< One cell that only the C library looks into, such as a mutex. `name` spells it.
    Pointer,    ///< `arguments` holds the pointee.
    Array,      ///< `arguments` holds the element.
    Record,     ///< A struct.
    Function,   ///< The pointee of every C function pointer, or with `lemma` of a lemma pointer.
    Inductive,  ///< `arguments` holds the type arguments.
    Abstract,   ///< An `abstract_type`, identified by `name`.
    Any,        ///< Holds a value of any inductive type.
    Parameter,  ///< A type parameter, or a type argument that only a matching chunk can tell.
    Predicate,  ///< `arguments` holds the parameters.
    Fixpoint,   ///< `arguments` holds one parameter and the result: fixpoint types are curried.
    Unsupported ///< A C type that is not modelled. `name` describes it.
  };

  Kind kind;
  std::string name = {};
  std::vector<const Type *> arguments = {};
  unsigned bits = 0; ///< Of an Integer, Float or Opaque: its size in memory.
  bool isSigned = false;
  uint64_t count = 0;                  ///< Of an Array.
  std::optional<unsigned> inputs = {}; ///< Of a Predicate that is precise.
  const Record *record = nullptr;
  const Inductive *inductive = nullptr;
  const FunctionType *lemma = nullptr;

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
  /// Whether one memory cell holds a value of this type.
  [[nodiscard]] bool isScalar() const;
  [[nodiscard]] const Type *pointee() const { return arguments.front(); }
  [[nodiscard]] const Type *element() const { return arguments.front(); }
};

/// The type as a program would spell it.
std::string spell(const Type *type);

/// What Clang's target and flags fix.
struct Target {
  unsigned shortBits = 16;
  unsigned intBits = 32;
  unsigned longBits = 64;
  unsigned pointerBits = 64;
  bool charIsSigned = true;
  bool signedWraps = false; ///< -fwrapv
  bool strictAliasing = true;
  bool isBigEndian = false;
};

enum class Rank : uint8_t { Char, Short, Int, Long, LongLong, Int128 };

class Types {
public:
  explicit Types(Target target) : targetInfo(target) {}

  [[nodiscard]] const Target &target() const { return targetInfo; }

  /// Void, Bool, Real, Function or Any.
  const Type *simple(Type::Kind kind) { return intern({kind}); }
  const Type *integer(Rank rank, bool isSigned);
  const Type *plainChar();
  const Type *plainInt() { return integer(Rank::Int, true); }
  /// `intptr_t` or `uintptr_t`, which are also `ptrdiff_t` and `size_t`.
  const Type *pointerSized(bool isSigned);
  const Type *floating(std::string name, unsigned bits);
  const Type *opaque(std::string name, unsigned bits);
  const Type *pointer(const Type *pointee);
  const Type *voidPointer() { return pointer(simple(Type::Kind::Void)); }
  const Type *array(const Type *element, uint64_t count);
  const Type *record(const Record &declaration);
  const Type *inductive(const Inductive &declaration, std::vector<const Type *> arguments);
  const Type *abstract(std::string name);
  const Type *predicate(std::vector<const Type *> parameters, std::optional<unsigned> inputs);
  const Type *fixpoint(const Type *parameter, const Type *result);
  const Type *unsupported(std::string description);
  /// A new type, distinct from every other, whatever its name.
  const Type *parameter(std::string name);
  /// A new type, for one `typedef lemma`.
  const Type *lemma(const FunctionType &declaration);
  /// `type` with other `arguments`.
  const Type *withArguments(const Type *type, std::vector<const Type *> arguments);

  /// In bytes. Void counts as 1, as in GNU C. Empty for ghost and incomplete types.
  [[nodiscard]] std::optional<uint64_t> sizeOf(const Type *type) const;

private:
  const Type *intern(Type type);

  /// Hashes and compares types by their contents.
  struct Structure {
    size_t operator()(const Type *type) const;
    bool operator()(const Type *left, const Type *right) const;
  };

  Target targetInfo;
  std::deque<Type> storage;
  std::unordered_set<const Type *, Structure, Structure> interned;
  std::array<std::array<const Type *, 2>, 6> integers{}; ///< By rank and sign, once interned.
};

} // namespace geist::ir
