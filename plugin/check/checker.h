#pragma once

#include "ir/program.h"
#include "report/failure.h"
#include "syntax/library_part.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::check {

using Tokens = llvm::ArrayRef<syntax::Token>;

/// The C program's names at file scope, lowered on first use. Null or empty where there is none.
class RealNames {
public:
  virtual ~RealNames() = default;
  virtual const ir::Type *typedefNamed(llvm::StringRef name) = 0;
  /// A struct, union or enum by its tag, or an untagged struct by its typedef.
  virtual const ir::Type *tagNamed(llvm::StringRef name) = 0;
  virtual ir::Variable *globalNamed(llvm::StringRef name) = 0;
  virtual ir::Function *functionNamed(llvm::StringRef name) = 0;
  /// In decimal.
  virtual std::optional<std::string> enumeratorNamed(llvm::StringRef name) = 0;
};

/// One declaration of a C function or function typedef, and the annotations that it carries.
struct Signature {
  Range range; ///< The name.
  const ir::Type *result = nullptr;
  /// Made for this contract alone, and not in memory.
  std::vector<const ir::Variable *> parameters;
  /// `: T`, `requires`, `ensures`, `terminates` and `decreases`.
  Tokens clauses;
};

/// Parses annotations, resolves their names and types, and adds them to the program.
///
/// The caller first gives every file-scope annotation to the `add` functions, in source order. They
/// only parse, and ask nothing of RealNames. It then calls `checkDeclarations`, and then lowers
/// each body that has a contract between `beginBody` and `endBody`. Tokens outlive the checker.
class Checker {
public:
  /// With `proveLibrary`, the library's lemmas keep their bodies and so are verified.
  Checker(ir::Program &program, RealNames &names, report::Failures &failures, bool proveLibrary);
  ~Checker();
  Checker(const Checker &) = delete;
  Checker &operator=(const Checker &) = delete;

  /// A run of annotations between two C declarations.
  void addDeclarations(Tokens tokens);
  void addLibrary(syntax::LibraryPart library);
  /// Sets the function's `position`. The clauses may be empty.
  void addFunction(ir::Function &function, Signature signature, bool isDefinition);
  /// `ghostParameters` is the `<t>(int x)` after the typedef's name, if any.
  void addFunctionType(llvm::StringRef name, Signature signature, Tokens ghostParameters);
  /// Call it for every struct as it is lowered, at any time. Gives it its two predicates, and its
  /// ghost fields once the ghost types are known.
  void addRecord(ir::Record &record, Tokens ghostFields);
  /// If so, the library must include `tracked_fields.gh`.
  [[nodiscard]] bool hasTrackedFields() const;

  void checkDeclarations();

  /// After `checkDeclarations`: the contract of a function typedef.
  const ir::FunctionType *functionTypeNamed(llvm::StringRef name);
  /// After `checkDeclarations`: gives a function that has none the contract that an `extern`
  /// declaration states for its name. The library's apply only where `function.isLibrary`.
  void attachExternContract(ir::Function &function, const Signature &signature);

  /// Brings the contract's ghost variables into scope. The caller declares the parameters.
  void beginBody(ir::Function &function);
  /// Finishes type inference, and marks the function broken if an annotation was malformed.
  void endBody();
  void enterScope();
  void leaveScope();
  /// A real local or parameter. An annotation that takes its address sets `livesInMemory`.
  void declare(ir::Variable &variable);
  /// Reports it if a ghost variable hides `name`, which real code uses at `range`.
  void noteRealUse(llvm::StringRef name, Range range);

  /// Appends the lowering of the real statement with this index.
  using LowerReal = llvm::function_ref<void(unsigned, std::vector<const ir::Stmt *> &)>;
  /// The statements of one block, in the current scope. `tokens` holds the block's annotations, and
  /// a RealStatement token for each real statement. `lowerReal` is called once for each, in order.
  std::vector<const ir::Stmt *> checkBlock(Tokens tokens, LowerReal lowerReal);
  /// Call it on each full expression of a statement: the annotation before the statement may be
  /// for a step in it. Gives `expression`.
  const ir::Expr *offer(const ir::Expr *expression);
  /// Checks a loop's clauses into `loop.spec`, and calls `lowerBody` with their variables in scope.
  void checkLoop(ir::Loop &loop, Tokens clauses, llvm::function_ref<void()> lowerBody);

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};

} // namespace geist::check
