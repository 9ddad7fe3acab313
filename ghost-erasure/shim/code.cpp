#include "ghost-erasure/shim/code.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/TargetParser/Triple.h"

namespace geist::shim {
namespace {

using llvm::AtomicRMWInst;
using llvm::Value;

constexpr auto ordering = llvm::AtomicOrdering::SequentiallyConsistent;

class Emitter {
public:
  Emitter(llvm::Function &function, const Primitive &primitive)
      : function(function), primitive(primitive), builder(block("entry")), cell(function.getArg(0)),
        type(builder.getIntNTy(primitive.cell.bits)), alignment(primitive.cell.bits / 8) {}

  void emit() {
    Value *result = step();
    if (primitive.result == Result::None)
      builder.CreateRetVoid();
    else
      builder.CreateRet(convert(result, function.getReturnType()));
  }

private:
  Value *step() {
    switch (primitive.operation) {
    case Operation::Load: return load();
    case Operation::Store:
      builder.CreateAlignedStore(operand(0), cell, alignment)->setAtomic(ordering);
      return nullptr;
    case Operation::CompareSwap:
      return builder.CreateExtractValue(compareSwap(operand(0), operand(1)),
                                        primitive.result == Result::Success ? 1 : 0);
    case Operation::Exchange:
      return builder.CreateAtomicRMW(AtomicRMWInst::Xchg, cell, operand(0), alignment, ordering);
    case Operation::Add: return modify(AtomicRMWInst::Add, llvm::Instruction::Add);
    case Operation::Subtract: return modify(AtomicRMWInst::Sub, llvm::Instruction::Sub);
    case Operation::And: return modify(AtomicRMWInst::And, llvm::Instruction::And);
    case Operation::Or: return modify(AtomicRMWInst::Or, llvm::Instruction::Or);
    case Operation::Xor: return modify(AtomicRMWInst::Xor, llvm::Instruction::Xor);
    }
    return nullptr;
  }

  Value *modify(AtomicRMWInst::BinOp atomic, llvm::Instruction::BinaryOps plain) {
    Value *amount = operand(0);
    Value *old = primitive.aborts
                     ? modifyOrAbort(amount)
                     : builder.CreateAtomicRMW(atomic, cell, amount, alignment, ordering);
    return primitive.result == Result::New ? builder.CreateBinOp(plain, old, amount) : old;
  }

  /// Tests before it writes, so that no thread sees a wrapped value. Gives the old one.
  Value *modifyOrAbort(Value *amount) {
    using namespace llvm::Intrinsic;
    const bool isSigned = primitive.cell.isSigned;
    const ID add = isSigned ? sadd_with_overflow : uadd_with_overflow;
    const ID subtract = isSigned ? ssub_with_overflow : usub_with_overflow;
    llvm::BasicBlock *test = block("test");
    llvm::BasicBlock *swap = block("swap");
    llvm::BasicBlock *done = block("done");
    llvm::BasicBlock *overflow = block("overflow");
    Value *first = load();
    builder.CreateBr(test);

    builder.SetInsertPoint(test);
    llvm::PHINode *old = builder.CreatePHI(type, 2);
    old->addIncoming(first, &function.getEntryBlock());
    Value *next = builder.CreateBinaryIntrinsic(
        primitive.operation == Operation::Add ? add : subtract, old, amount);
    builder.CreateCondBr(builder.CreateExtractValue(next, 1), overflow, swap);

    builder.SetInsertPoint(swap);
    Value *outcome = compareSwap(old, builder.CreateExtractValue(next, 0));
    old->addIncoming(builder.CreateExtractValue(outcome, 0), swap);
    builder.CreateCondBr(builder.CreateExtractValue(outcome, 1), done, test);

    builder.SetInsertPoint(overflow);
    builder.CreateCall(function.getParent()->getOrInsertFunction("abort", builder.getVoidTy()));
    builder.CreateUnreachable();
    builder.SetInsertPoint(done);
    return old;
  }

  Value *load() {
    llvm::LoadInst *loaded = builder.CreateAlignedLoad(type, cell, alignment);
    loaded->setAtomic(ordering);
    return loaded;
  }

  Value *compareSwap(Value *expected, Value *desired) {
    return builder.CreateAtomicCmpXchg(cell, expected, desired, alignment, ordering, ordering);
  }

  Value *operand(unsigned index) {
    return primitive.constant ? llvm::ConstantInt::get(type, *primitive.constant)
                              : convert(function.getArg(1 + index), type);
  }

  /// As in Clang's own code, a pointer goes through an integer, and a `bool` through a byte.
  Value *convert(Value *value, llvm::Type *target) {
    return value->getType()->isPointerTy() || target->isPointerTy()
               ? builder.CreateBitOrPointerCast(value, target)
               : builder.CreateZExtOrTrunc(value, target);
  }

  llvm::BasicBlock *block(const char *name) {
    return llvm::BasicBlock::Create(function.getContext(), name, &function);
  }

  llvm::Function &function;
  const Primitive &primitive;
  llvm::IRBuilder<> builder;
  Value *cell;
  llvm::IntegerType *type;
  llvm::Align alignment;
};

/// The linker keeps one of the weak definitions, which must then serve every file. It merges this
/// symbol where the files chose alike, and elsewhere reports it as defined twice.
void demandAgreement(llvm::Module &module, const Primitive &primitive) {
  if (!llvm::Triple(module.getTargetTriple()).isOSBinFormatELF())
    return;
  llvm::Constant *nothing = llvm::ConstantInt::get(llvm::Type::getInt8Ty(module.getContext()), 0);
  auto *mark = llvm::cast<llvm::GlobalVariable>(
      module.getOrInsertGlobal("geist_files_disagree_on_" + primitive.name, nothing->getType()));
  mark->setInitializer(nothing);
  mark->setConstant(true);
  mark->setVisibility(llvm::GlobalValue::HiddenVisibility);
  mark->setComdat(module.getOrInsertComdat(llvm::join_items(
      '.', "geist_shim", primitive.name, llvm::utostr(primitive.cell.bits),
      primitive.cell.isSigned ? "signed" : "unsigned", llvm::utostr(primitive.operandCount()),
      llvm::utostr(static_cast<unsigned>(primitive.result)),
      primitive.aborts ? "aborts" : "plain")));
}

struct DefinePrimitives : llvm::PassInfoMixin<DefinePrimitives> {
  std::vector<Primitive> primitives;

  static bool isRequired() { return true; }

  llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager & /*analyses*/) {
    for (const Primitive &primitive : primitives) {
      llvm::Function *function = module.getFunction(primitive.name);
      if (!function || !function->isDeclaration() ||
          function->arg_size() != 1 + primitive.operandCount())
        continue;
      function->setLinkage(llvm::GlobalValue::WeakAnyLinkage);
      function->setSubprogram(nullptr);
      function->setDoesNotThrow();
      if (module.getUwtable() != llvm::UWTableKind::None)
        function->setUWTableKind(module.getUwtable());
      Emitter(*function, primitive).emit();
      demandAgreement(module, primitive);
    }
    return llvm::PreservedAnalyses::none();
  }
};

} // namespace

void addDefinitions(llvm::PassBuilder &passes, std::vector<Primitive> primitives) {
  passes.registerPipelineStartEPCallback(
      [primitives = std::move(primitives)](llvm::ModulePassManager &manager,
                                           llvm::OptimizationLevel /*level*/) {
        manager.addPass(DefinePrimitives{{}, primitives});
      });
}

} // namespace geist::shim
