#include "clang/modelled.h"

#include "clang/AST/Attr.h"
#include "clang/AST/Stmt.h"
#include "clang/purity.h"

#include <fmt/core.h>
#include <functional>

namespace geist::frontend {
namespace {

using clang::Stmt;

/// The attributes that cannot change what a correct program does. Any other is not modelled.
bool isHarmless(clang::attr::Kind kind) {
  using namespace clang::attr;
  switch (kind) {
  case AcquireCapability: // Clang's thread-safety analysis only warns.
  case AcquiredAfter:
  case AcquiredBefore:
  case AssertCapability:
  case Capability:
  case GuardedBy:
  case LocksExcluded:
  case NoThreadSafetyAnalysis:
  case PtGuardedBy:
  case ReleaseCapability:
  case RequiresCapability:
  case TryAcquireCapability:
  case AlwaysInline:
  case Annotate:
  case Artificial:
  case Availability:
  case C11NoReturn: // The engine proves that the function does not return.
  case CXX11NoReturn:
  case Cold:
  case Deprecated:
  case DiagnoseIf:
  case DisableTailCalls:
  case EnumExtensibility:
  case Error:
  case FallThrough:
  case FlagEnum:
  case Flatten:
  case Format:
  case FormatArg:
  case Hot:
  case Likely:
  case MinSize:
  case Mode: // Already part of the type.
  case NoDebug:
  case NoDuplicate:
  case NoInline:
  case NoInstrumentFunction:
  case NoMerge:
  case NoProfileFunction:
  case NoSanitize:
  case NoSplitStack:
  case NoStackProtector:
  case NoThrow:
  case NonNull: // Proved at each call, and at the start of the body.
  case NotTailCalled:
  case OptimizeNone:
  case MaxFieldAlignment:
  case Packed: // No pointer to a misaligned member can be formed.

  case Retain:
  case Sentinel:
  case Unavailable:
  case Uninitialized:
  case Unlikely:
  case Unused:
  case Used:
  case Visibility:
  case WarnUnusedResult: return true;
  default: return false;
  }
}

std::string describe(const clang::Attr &attribute) {
  switch (attribute.getKind()) {
  case clang::attr::AsmLabel: return "an 'asm' label";

  default: return fmt::format("the attribute '{}'", attribute.getSpelling());
  }
}

template <class Attributes> Obstacle firstHarmful(const Attributes &attributes) {
  for (const clang::Attr *attribute : attributes)
    if (!isHarmless(attribute->getKind()))
      return describe(*attribute);
  return std::nullopt;
}

Obstacle obstacleInParameter(const clang::ParmVarDecl &parameter) {
  const clang::QualType written = parameter.getOriginalType();

  if (written->isVariablyModifiedType())
    return "a parameter that is written as a variable-length array";
  if (const clang::ArrayType *array = written->getAsArrayTypeUnsafe();
      array && array->getSizeModifier() == clang::ArraySizeModifier::Static)
    return "'static' in an array parameter";
  return obstacleInAttributes(parameter);
}

Obstacle obstacleInDeclaration(const clang::FunctionDecl &function) {
  // An inherited attribute is judged at the declaration where it is written.
  const auto isWrittenHere = [](const clang::Attr *attribute) {
    const bool isFromPragma =
        attribute->getKind() == clang::attr::Weak || attribute->getKind() == clang::attr::AsmLabel;
    return !attribute->isInherited() && (isFromPragma || !attribute->isImplicit());
  };
  for (const clang::Attr *attribute : llvm::make_filter_range(function.attrs(), isWrittenHere)) {
    if (isa<clang::PureAttr, clang::ConstAttr>(attribute)) {
      if (auto obstacle = obstacleInPurity(function))
        return obstacle;
    } else if (!isHarmless(attribute->getKind())) {
      return describe(*attribute);
    }
  }
  if (function.doesThisDeclarationHaveABody() && !function.hasWrittenPrototype() &&
      !function.param_empty())
    return "an old-style function definition";
  for (const clang::ParmVarDecl *parameter : function.parameters())
    if (auto obstacle = obstacleInParameter(*parameter))
      return obstacle;
  return obstacleInConvention(*function.getType()->castAs<clang::FunctionType>());
}

} // namespace

Obstacle obstacleInAttributes(const clang::Decl &declaration) {
  return firstHarmful(declaration.attrs());
}

Obstacle obstacleInAttributes(const clang::AttributedStmt &statement) {
  const auto isUnrolling = [](const clang::Attr *attribute) {
    const auto *hint = dyn_cast<clang::LoopHintAttr>(attribute);
    return hint && (hint->getOption() == clang::LoopHintAttr::Unroll ||
                    hint->getOption() == clang::LoopHintAttr::UnrollCount);
  };
  return firstHarmful(llvm::make_filter_range(statement.getAttrs(), std::not_fn(isUnrolling)));
}

Obstacle obstacleInStorage(const clang::ValueDecl &declaration, Source source) {
  if (declaration.getType().isRestrictQualified() &&
      !source.isInSystemHeader(declaration.getLocation()))
    return "a 'restrict' pointer";
  if (const auto *variable = dyn_cast<clang::VarDecl>(&declaration);
      variable && variable->getTLSKind() != clang::VarDecl::TLS_None)
    return "a thread-local variable";
  // A declaration inside a block passes nothing on to a later one outside it.
  for (const clang::Decl *other : declaration.redecls())
    if (auto obstacle = obstacleInAttributes(*other))
      return obstacle;
  return std::nullopt;
}

Obstacle obstacleInFunction(const clang::FunctionDecl &function, bool isDefined, Source source) {
  for (const clang::FunctionDecl *declaration : function.redecls()) {
    if (declaration->hasAttr<clang::ReturnsTwiceAttr>())
      return "a function that returns twice, such as 'setjmp'";
    if (declaration->isImplicit() ||
        (!isDefined && source.isInSystemHeader(declaration->getLocation())))
      continue;
    if (auto obstacle = obstacleInDeclaration(*declaration))
      return obstacle;
  }
  return std::nullopt;
}

Obstacle obstacleInConvention(const clang::FunctionType &type) {
  if (type.getCallConv() != clang::CC_C || type.getHasRegParm() ||
      type.getExtInfo().getNoCallerSavedRegs())
    return "a special calling convention";
  if (const auto *prototype = dyn_cast<clang::FunctionProtoType>(&type);
      prototype && prototype->hasExtParameterInfos())
    return "a function type with an attribute on a parameter, such as 'noescape'";
  return std::nullopt;
}

std::string describe(const Stmt &statement) {
  switch (statement.getStmtClass()) {
  case Stmt::GCCAsmStmtClass:
  case Stmt::MSAsmStmtClass: return "inline assembly";
  case Stmt::IndirectGotoStmtClass: return "a computed 'goto'";
  case Stmt::AddrLabelExprClass: return "the address of a label";

  case Stmt::CompoundLiteralExprClass: return "a compound literal that is not a struct value";
  case Stmt::DesignatedInitUpdateExprClass: return "an initializer that overrides another";
  case Stmt::MemberExprClass: return "the address of a part of a temporary struct";
  case Stmt::OffsetOfExprClass: return "an 'offsetof' that is not constant";
  case Stmt::StringLiteralClass: return "a wide string literal, or the address of a literal";
  case Stmt::UnaryExprOrTypeTraitExprClass: return "the size of a variable-length array";

  default: return fmt::format("this construct (Clang's {})", statement.getStmtClassName());
  }
}

bool nestsTooDeeply(const Stmt &root) {
  std::vector<std::pair<const Stmt *, unsigned>> pending{{&root, 0}};
  while (!pending.empty()) {
    const auto [node, depth] = pending.back();
    pending.pop_back();
    if (depth > maxNesting)
      return true;
    // A row of labels nests in Clang's tree, but is lowered as a list.
    const unsigned step = isa<clang::SwitchCase, clang::LabelStmt>(node) ? 0 : 1;
    for (const Stmt *child : node->children())
      if (child)
        pending.emplace_back(child, depth + step);
  }
  return false;
}

} // namespace geist::frontend
