#pragma once

#include "engine/state.h"
#include "ir/program.h"

#include <map>

namespace geist::engine {

/// What a symbol stands for in the program.
struct Meaning {
  enum class Kind : uint8_t {
    Pure,
    PureValue,
    ApplyValue,
    Predicate,
    ToAny,
    Record,
    Field,
    FieldParent,
    Function,
    Global,
    Implements,
    Builtin
  };

  Kind kind;
  const void *declaration;
  SortList sorts; ///< The type arguments.

  template <class Declaration> [[nodiscard]] const Declaration &as() const {
    return *static_cast<const Declaration *>(declaration);
  }
};

/// The prover's sorts and symbols for the program's types and names. Generics are instantiated, so
/// `length<int>` and `length<bool>` are two symbols. All integers share a sort, as do all pointers.
class Vocabulary {
public:
  Vocabulary(const ir::Program &program, prover::Terms &terms);

  /// Null if `bindings` leaves a type parameter of `type` open.
  Sort knownSort(const ir::Type *type, const TypeBindings &bindings);
  /// Binds each open type parameter to `int`: nothing has constrained it, so any type will do.
  Sort sort(const ir::Type *type, TypeBindings &bindings);
  SortList sorts(llvm::ArrayRef<const ir::Type *> types, TypeBindings &bindings);
  /// Of a type without parameters.
  Sort sort(const ir::Type *type);
  /// Binds open type parameters so that `type` has the sort `actual`, if that can be done.
  bool unify(const ir::Type *type, Sort actual, TypeBindings &bindings);
  Sort pointerSort() { return pointers; }

  const prover::Symbol *pure(const ir::PureFunction &function, llvm::ArrayRef<Sort> sorts);
  Term pureValue(const ir::PureFunction &function, llvm::ArrayRef<Sort> sorts);
  Term applyValue(Term function, Term argument);
  Term predicate(const ir::Predicate &declaration, llvm::ArrayRef<Sort> sorts = {},
                 llvm::ArrayRef<Term> indices = {});
  Term toAny(Term value);
  /// Its parameters are the struct's real fields.
  const prover::Symbol *recordConstructor(const ir::Record &record);
  Term extract(const ir::Field &field, Term record);
  Term fieldAddress(const ir::Field &field, Term parent);
  Term fieldParent(const ir::Field &field, Term address);
  Term addressOf(const ir::Function &function);
  Term addressOf(const ir::Variable &global);
  Term implements(const ir::FunctionType &type, Term function);
  /// An uninterpreted function that the engine itself names. `name` is a literal.
  Term builtin(const char *name, llvm::ArrayRef<Term> operands, Sort result);

  [[nodiscard]] const Meaning *meaningOf(const prover::Symbol *symbol) const;
  /// The meaning of the term's outermost symbol, if it is of this kind.
  [[nodiscard]] const Meaning *meaningOf(Term term, Meaning::Kind kind) const;
  [[nodiscard]] const ir::Field *fieldOf(Term address) const;
  [[nodiscard]] const ir::Predicate *predicateOf(Term predicate) const;

  /// Whether `value` is `constructor` on its own fields.
  Term isBuiltBy(const prover::Symbol *constructor, Term value);

private:
  using Maker = llvm::function_ref<const prover::Symbol *()>;
  const prover::Symbol *intern(Meaning meaning, Maker make);
  Term uninterpreted(Meaning meaning, llvm::function_ref<std::string()> name,
                     llvm::ArrayRef<Term> operands, Sort result);
  Sort compoundSort(const ir::Type *type, llvm::ArrayRef<Sort> arguments);

  const ir::Program &program;
  prover::Terms &terms;
  Sort pointers;
  std::map<std::tuple<Meaning::Kind, const void *, SortList>, const prover::Symbol *> symbols;
  llvm::DenseMap<const prover::Symbol *, std::unique_ptr<Meaning>> meanings;
};

TypeBindings bindTypes(llvm::ArrayRef<const ir::Type *> parameters, llvm::ArrayRef<Sort> sorts);

} // namespace geist::engine
