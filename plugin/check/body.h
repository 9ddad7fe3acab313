#pragma once

#include "check/local_declarations.h"
#include "check/unit.h"

namespace geist::check {

using Statements = std::vector<const ir::Stmt *>;
using WrittenStatements = llvm::ArrayRef<const syntax::Stmt *>;

/// Checks the ghost statements of one C function or lemma, which has a contract.
class Body {
public:
  Body(Environment &environment, ir::Function &function, Origin origin);

  const ir::Stmt *checkLemmaBlock(const syntax::Stmt &written);
  /// The statements of a real block.
  Statements checkRealBlock(WrittenStatements written, Checker::LowerReal lower);
  void checkRealLoop(ir::Loop &loop, const syntax::LoopAnnotations &written,
                     llvm::function_ref<void()> lowerBody);
  /// See Checker::offer.
  void offer(const ir::Expr &expression);
  /// Ghost statements that may not jump out of `barrier`.
  const ir::Stmt *checkSteps(const syntax::Stmt &written, const char *barrier);
  /// Marks the function broken if anything in it was.
  void finish();

  Unit unit;

private:
  /// Where ghost jumps would go from the statement being checked.
  struct Jumps {
    bool inLoop = false;
    bool inSwitch = false;
    const char *barrier = nullptr; ///< What they may not leave, if anything.
  };

  /// The innermost loop, real or ghost.
  struct EnclosingLoop {
    bool hasContract = false;
    unsigned bodyDepth = 0;
    bool hasRecursiveCall = false;
  };

  // statements.cpp
  Statements checkList(WrittenStatements written);
  size_t checkNext(WrittenStatements written, Statements &out);
  Statements checkEnclosed(WrittenStatements written);
  static bool hasRealCode(const syntax::Stmt &written);
  void addEpilogue(WrittenStatements written, const ir::Stmt *&exit);
  void check(const syntax::Stmt &written, Statements &out);
  const ir::Stmt *checkGhost(const syntax::Stmt &written);
  const ir::Stmt *block(const syntax::Stmt &written);
  const ir::Stmt *blockOf(WrittenStatements written, Range range);
  void addReal(const syntax::Stmt &written, Statements &out);
  void addSkipped(const syntax::Stmt &written, Statements &out);
  void addDeclarations(const syntax::Stmt &written, Statements &out);
  const ir::Stmt *orUnsupported(const ir::Stmt *statement);
  const ir::Stmt *nothing(Range range);

  // control.cpp
  const ir::Stmt *checkIf(const syntax::Stmt &written);
  const ir::Stmt *checkSwitch(const syntax::Stmt &written);
  const ir::Stmt *checkIntegerSwitch(const syntax::Stmt &written, const ir::Expr *value);
  const ir::Stmt *checkJump(const syntax::Stmt &written);
  const ir::Stmt *checkReturn(const syntax::Stmt &written);
  const ir::Stmt *checkGhostLoop(const syntax::Stmt &written);
  const ir::Stmt *checkInvariant(const syntax::Stmt &written);
  const ir::Expr *checkStep(const syntax::Stmt &written);
  void checkLoop(ir::LoopSpec &spec, const syntax::Clauses &clauses,
                 llvm::function_ref<void()> checkBody);
  void rejectCrossing(const syntax::Stmt &written, const char *keyword);

  // commands.cpp
  const ir::Stmt *checkEvaluate(const syntax::Stmt &written);
  const ir::Expr *commandOperand(ir::Command::Kind kind, const syntax::Expr &written);
  void placeRecursiveCall(Range range);
  const ir::Stmt *checkChunkStatement(const syntax::Stmt &written);
  const ir::Stmt *checkConformanceProof(const syntax::Stmt &written);
  void checkProofBlock(const syntax::Stmt &written, ir::ProveConformance &proof);

  // closures.cpp
  const ir::Stmt *checkLocalDeclarations(WrittenStatements written);
  void checkInnerLemma(ir::Function &lemma, const syntax::Stmt &written);
  const ir::Stmt *checkProduceClosure(const syntax::Stmt &written);
  const ir::Function *checkClosure(const syntax::ConformanceProof &written,
                                   const ir::ProduceClosure &made);
  const ir::Stmt *checkDuplicate(const syntax::Expr &call);

  // openings.cpp
  ir::Opening checkOpening(const syntax::Stmt *block, Range range);
  const ir::Stmt *checkAtomically(const syntax::Stmt &written);
  const ir::Stmt *checkPerformAction(const syntax::Stmt &written);
  /// The call, if the statement is one of `name` and no lemma has that name.
  const syntax::Expr *commandIn(const syntax::Stmt &written, llvm::StringRef name);
  bool hasStep(const syntax::Stmt &written);
  bool isForNextStatement(const syntax::Stmt &written);
  void addAttached(const syntax::Stmt &written, const syntax::Stmt *next, Statements &out);
  const ir::Stmt *checkAttached(const syntax::Stmt &written, const ir::Expr &target);
  const ir::Stmt *checkClientUpdate(const syntax::Stmt &written, const ir::Expr &call);
  const ir::Stmt *checkTakeStep(Range range);

  // prophecies.cpp
  void addProphecies(const syntax::Stmt &written, Statements &out);
  const ir::Stmt *checkResolve(const syntax::Expr &call);

  ir::Function &outermost;
  const ir::Function *function =
      &outermost; ///< That, or the lemma inside it that is being checked.
  unsigned innerLemmas = 0;
  LocalPredicates localPredicates{unit};
  const syntax::Stmt *waiting = nullptr; ///< For a step in the statement that is being lowered.
  const ir::Expr *step = nullptr;        ///< What `step();` stands for.
  const ir::Variable *stepResult = nullptr;
  VariableList attachedVariables; ///< What that annotation has introduced.
  Checker::LowerReal lowerReal;
  Jumps jumps;
  EnclosingLoop loop;
  unsigned depth = 0; ///< Of blocks, real and ghost.
  bool inGhostBlock = false;
};

} // namespace geist::check
