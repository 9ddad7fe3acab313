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
    Precise,
    ToAny,
    FromAny,
    Record,
    Field,
    FieldParent,
    Function,
    LocalLemma,
    Global,
    Implements,
    Forall, ///< The declaration is the term `variable, body`: see `Vocabulary::forall`.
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
  /// Binds each open type parameter to a placeholder: nothing has constrained it yet.
  Sort sort(const ir::Type *type, TypeBindings &bindings);
  SortList sorts(llvm::ArrayRef<const ir::Type *> types, TypeBindings &bindings);
  /// Of a type without parameters.
  Sort sort(const ir::Type *type);
  /// Binds open type parameters so that `type` has the sort `actual`, if that can be done.
  bool unify(const ir::Type *type, Sort actual, TypeBindings &bindings);
  /// If two sorts differ only in placeholders, settles those type parameters for good. The proof
  /// must then start again. Any choice is sound, since the program could have written it.
  bool settle(Sort left, Sort right);
  Sort pointerSort() { return pointers; }

  const prover::Symbol *pure(const ir::PureFunction &function, llvm::ArrayRef<Sort> sorts);
  Term pureValue(const ir::PureFunction &function, llvm::ArrayRef<Sort> sorts);
  Term applyValue(Term function, Term argument);
  Term predicate(const ir::Predicate &declaration, llvm::ArrayRef<Sort> sorts = {},
                 llvm::ArrayRef<Term> indices = {});
  /// A value of a precise predicate type has a sort of its own, so that no generic chunk can turn
  /// an imprecise predicate into one. These two go between it and what a chunk holds.
  Term asValue(Term predicate, Sort sort);
  Term asPredicate(Term value);
  static bool isPredicate(Sort sort) {
    return !sort->key && (sort->name == "predicate" || sort->name.starts_with("precise"));
  }
  Term toAny(Term value);
  /// Undoes `toAny`. If the value is of another type, the result is some value of the sort.
  Term fromAny(Term value, Sort sort);
  static bool isAny(Sort sort) { return !sort->key && sort->name == "any"; }
  /// Its parameters are the struct's real fields.
  const prover::Symbol *recordConstructor(const ir::Record &record);
  Term extract(const ir::Field &field, Term record);
  Term fieldAddress(const ir::Field &field, Term parent);
  Term fieldParent(const ir::Field &field, Term address);
  Term addressOf(const ir::Function &function);
  Term addressOf(const ir::Function &localLemma, Term site);
  Term addressOf(const ir::Variable &global);
  Term implements(const ir::FunctionType &type, Term function);
  /// The variable of each `forall_` that has so many levels of others inside it.
  Term quantifiedVariable(Sort sort, unsigned height);
  /// That `body` holds for every value of `variable`: a symbol on the body's other bound variables.
  Term forall(Term variable, Term body);
  /// An uninterpreted function that the engine itself names.
  Term builtin(const std::string &name, llvm::ArrayRef<Term> operands, Sort result);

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
  /// With each settled placeholder replaced.
  Sort updated(Sort sort);
  const prover::Symbol *preciseConstructor(Sort precise);
  const prover::Symbol *anyOf(Sort sort);
  Sort compoundSort(const ir::Type *type, llvm::ArrayRef<Sort> arguments);

  const ir::Program &program;
  prover::Terms &terms;
  Sort pointers;
  llvm::DenseMap<const void *, Sort> settled;
  std::map<std::tuple<Meaning::Kind, const void *, SortList>, const prover::Symbol *> symbols;
  llvm::DenseMap<const prover::Symbol *, std::unique_ptr<Meaning>> meanings;
};

TypeBindings bindTypes(llvm::ArrayRef<const ir::Type *> parameters, llvm::ArrayRef<Sort> sorts);

} // namespace geist::engine
