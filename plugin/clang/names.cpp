#include "clang/names.h"

#include "clang/const_members.h"
#include "clang/versions.h"

#include "llvm/ADT/StringExtras.h"

namespace geist::frontend {
namespace {

using Kind = ir::Type::Kind;

template <class Declaration> bool isFromSystem(const Declaration &declaration, Source source) {
  return llvm::any_of(declaration.redecls(), [&](const clang::Decl *other) {
    return !other->isImplicit() && source.isInSystemHeader(other->getLocation());
  });
}

/// Null unless the function has exactly one static local of that name.
const clang::VarDecl *staticLocalOf(const clang::FunctionDecl *function, llvm::StringRef name) {
  const clang::FunctionDecl *definition = function ? function->getDefinition() : nullptr;
  if (!definition)
    return nullptr;
  llvm::SmallVector<const clang::VarDecl *, 1> found;
  for (const clang::Decl *local : definition->decls())
    if (const auto *variable = dyn_cast<clang::VarDecl>(local);
        variable && variable->isStaticLocal() && variable->getName() == name)
      found.push_back(variable);
  return found.size() == 1 ? found.front() : nullptr;
}

} // namespace

void Names::index(const clang::Decl &declaration) {
  if (const auto *tag = dyn_cast<clang::TagDecl>(&declaration)) {
    if (tag->getIdentifier())
      tags[tag->getName()] = tag;
    for (const clang::Decl *member : tag->decls())
      index(*member);
  } else if (isa<clang::TypedefNameDecl, clang::VarDecl, clang::FunctionDecl,
                 clang::EnumConstantDecl>(declaration)) {
    const auto &named = cast<clang::NamedDecl>(declaration);
    ordinary[named.getName()] = &named;
  }
}

bool Names::hidesFileScopeType(const clang::Decl &local) const {
  if (const auto *tag = dyn_cast<clang::TagDecl>(&local))
    return !tag->getName().empty() && tags.contains(tag->getName());
  const auto *name = dyn_cast<clang::TypedefNameDecl>(&local);
  return name && lookup<clang::TypedefNameDecl>(name->getName());
}

bool Names::isReferenced(llvm::StringRef name) const {
  const auto *declaration = lookup<clang::DeclaratorDecl>(name);
  if (!declaration || declaration->isReferenced())
    return declaration != nullptr;
  // A macro of glibc's may have taken the call's place.
  if (name.starts_with("is"))
    return isReferenced("__ctype_b_loc");
  return name.ends_with("printf") && ordinary.contains("__printf_chk");
}

const ir::Variable *Names::errorNumber() {
  if (!errnoVariable && isReferenced("__errno_location"))
    errnoVariable = unit.program.make(
        ir::Variable{.name = "errno", .type = unit.program.types.plainInt(), .range = {}});
  return errnoVariable;
}

const ir::Type *Names::typedefNamed(llvm::StringRef name) {
  const auto *declaration = lookup<clang::TypedefNameDecl>(name);
  if (!declaration)
    return nullptr;
  if (auto obstacle = obstacleInAttributes(*declaration))
    return unit.program.types.unsupported("a type with " + *obstacle);
  return types.lower(typeDeclaredBy(*declaration));
}

const ir::Type *Names::tagNamed(llvm::StringRef name) {
  const clang::TagDecl *tag = tags.lookup(name);
  if (const auto *typedefName = lookup<clang::TypedefNameDecl>(name); typedefName && !tag)
    tag = typedefName->getAnonDeclWithTypedefName(/*AnyRedecl=*/true);
  return tag ? types.lower(*tag) : nullptr;
}

ir::Variable *Names::globalNamed(llvm::StringRef name) {
  const auto [function, local] = name.split('.');
  const auto *declaration = local.empty()
                                ? lookup<clang::VarDecl>(name)
                                : staticLocalOf(lookup<clang::FunctionDecl>(function), local);
  return declaration ? &variable(*declaration) : nullptr;
}

ir::Function *Names::functionNamed(llvm::StringRef name) {
  const auto *declaration = lookup<clang::FunctionDecl>(name);
  return declaration ? &function(*declaration) : nullptr;
}

std::optional<std::string> Names::enumeratorNamed(llvm::StringRef name) {
  const auto *declaration = lookup<clang::EnumConstantDecl>(name);
  return declaration ? std::optional(llvm::toString(declaration->getInitVal(), 10)) : std::nullopt;
}

const ir::Type *Names::variableType(const clang::VarDecl &declaration) {
  // Only a whole variable can be marked constant, and a cast would reach the member.
  if (isPartlyConst(declaration.getType(), unit.ast))
    return unit.program.types.unsupported("a variable that is only partly 'const'");
  // What is odd about a parameter counts against its whole function.
  return isa<clang::ParmVarDecl>(declaration) ? types.lower(declaration.getType())
                                              : types.storedIn(declaration);
}

ir::Variable &Names::variable(const clang::VarDecl &declaration) {
  const clang::Decl *key = declaration.getCanonicalDecl();
  if (ir::Variable *known = variables.lookup(key))
    return *known;
  // The last declaration has every attribute, and the length of an array.
  const clang::VarDecl &last = *declaration.getMostRecentDecl();
  auto *made = unit.program.make<ir::Variable>();
  variables[key] = made;
  made->name = last.getName();
  made->range = unit.source.visible(last.getLocation());
  made->isGlobal = last.hasGlobalStorage();
  made->isConst = unit.ast.getBaseElementType(last.getType()).isConstQualified();
  made->type = variableType(last);
  made->livesInMemory =
      made->isGlobal || made->type->is(Kind::Array) || made->type->is(Kind::Record);
  return *made;
}

ir::Function &Names::newFunction(const clang::ValueDecl &declaration) {
  auto *made = unit.program.make<ir::Function>();
  made->name = declaration.getName();
  made->range = unit.source.visible(declaration.getLocation());
  unit.program.functions.push_back(made);
  functions[declaration.getCanonicalDecl()] = made;
  newFunctions.push_back(&declaration);
  return *made;
}

ir::Function &Names::function(const clang::FunctionDecl &declaration) {
  if (ir::Function *known = functions.lookup(declaration.getCanonicalDecl()))
    return *known;
  const clang::FunctionDecl &last = *declaration.getMostRecentDecl();
  ir::Function &made = newFunction(last);
  made.isVariadic = last.isVariadic();
  // A declaration inside a block passes nothing on to a later one outside it.
  made.isNoReturn = llvm::any_of(
      last.redecls(), [](const clang::FunctionDecl *other) { return other->isNoReturn(); });
  made.isWeak = llvm::any_of(last.redecls(),
                             [](const clang::FunctionDecl *other) { return other->isWeak(); });
  made.isLibrary = isFromSystem(last, unit.source);
  made.isStandard = last.getBuiltinID() != 0;
  return made;
}

const ir::Function *Names::streamFunction(const clang::ValueDecl &declaration) {
  const auto *stream = dyn_cast<clang::VarDecl>(&declaration);
  if (!stream ||
      !llvm::is_contained<llvm::StringRef>({"stdin", "stdout", "stderr"}, stream->getName()) ||
      !stream->hasExternalStorage() || !isFromSystem(*stream, unit.source))
    return nullptr;
  if (const ir::Function *known = functions.lookup(stream->getCanonicalDecl()))
    return known;
  ir::Function &made = newFunction(*stream);
  made.isLibrary = true;
  return &made;
}

check::Signature Names::signature(const clang::NamedDecl &name, const clang::FunctionType &type,
                                  llvm::ArrayRef<clang::ParmVarDecl *> parameters) {
  check::Signature made;
  made.range = unit.source.visible(name.getLocation());
  made.result = types.lower(type.getReturnType().getUnqualifiedType());
  for (const clang::ParmVarDecl *parameter : parameters)
    made.parameters.push_back(unit.program.make<ir::Variable>(
        {.name = parameter->getName().str(),
         .type = types.lower(parameter->getType().getUnqualifiedType()),
         .range = unit.source.visible(parameter->getLocation())}));
  return made;
}

check::Signature Names::signature(const clang::FunctionDecl &function) {
  return signature(function, *function.getType()->castAs<clang::FunctionType>(),
                   function.parameters());
}

void Names::attachExternContracts() {
  for (; !newFunctions.empty(); newFunctions.pop_front()) {
    const clang::ValueDecl &declaration = *newFunctions.front();
    ir::Function &lowered = *functions.lookup(declaration.getCanonicalDecl());
    if (lowered.contract || lowered.isBroken)
      continue;
    const auto *function = dyn_cast<clang::FunctionDecl>(&declaration);
    const check::Signature declared =
        function ? signature(*function)
                 : check::Signature{lowered.range, types.storedIn(declaration), {}, {}};
    // A contract of the program's own comes first, and takes the function out of the library.
    const bool wasLibrary = std::exchange(lowered.isLibrary, false);
    unit.checker.attachExternContract(lowered, declared);
    lowered.isLibrary = wasLibrary && !lowered.contract && !lowered.isBroken;
    if (lowered.isLibrary)
      unit.checker.attachExternContract(lowered, declared);
  }
}

void Names::mentionLibrary() {
  for (const clang::Decl *declaration : unit.ast.getTranslationUnitDecl()->decls()) {
    if (const auto *stream = dyn_cast<clang::VarDecl>(declaration))
      streamFunction(*stream);
    else if (const auto *declared = dyn_cast<clang::FunctionDecl>(declaration);
             declared && isFromSystem(*declared, unit.source))
      function(*declared);
  }
}

} // namespace geist::frontend
