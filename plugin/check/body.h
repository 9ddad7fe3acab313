#pragma once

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
  const ir::Stmt *checkJump(const syntax::Stmt &written);
  const ir::Stmt *checkReturn(const syntax::Stmt &written);
  const ir::Stmt *checkGhostLoop(const syntax::Stmt &written);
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

  ir::Function &function;
  Checker::LowerReal lowerReal;
  Jumps jumps;
  EnclosingLoop loop;
  unsigned depth = 0; ///< Of blocks, real and ghost.
  bool inGhostBlock = false;
};

} // namespace geist::check
