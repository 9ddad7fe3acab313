#include "check/type_declarations.h"

#include "check/types.h"
#include "check/well_founded.h"

namespace geist::check {
namespace {

using DeclKind = syntax::Decl::Kind;

TypeName *declareType(Environment &environment, const syntax::Decl &declaration) {
  TypeName &entry = environment.layerOf(declaration).types[declaration.name.text];
  if (entry.declaration) {
    environment.reportDuplicate(declaration.name, entry.declaration->name.range);
    for (const syntax::Constructor &constructor : declaration.constructors)
      environment.damage.addLostWord(constructor.name.text);
    return nullptr;
  }
  entry.declaration = &declaration;
  if (declaration.kind == DeclKind::AbstractType)
    entry.type = environment.types.abstract(declaration.name.text.str());
  if (declaration.kind == DeclKind::LemmaType) {
    entry.lemmaType = environment.program.make<ir::FunctionType>();
    entry.lemmaType->name = declaration.name.text.str();
    entry.lemmaType->isLemma = true;
    entry.type = environment.types.lemma(*entry.lemmaType);
  }
  if (declaration.kind != DeclKind::Inductive)
    return &entry;
  entry.inductive = environment.program.make<ir::Inductive>();
  entry.inductive->name = declaration.name.text.str();
  entry.inductive->range = declaration.name.range;
  for (const syntax::Name &parameter : declaration.typeParameters)
    entry.inductive->typeParameters.push_back(environment.types.parameter(parameter.text.str()));
  return &entry;
}

void checkTypedef(Environment &environment, TypeName &entry) {
  Unit unit(environment, originOf(*entry.declaration));
  entry.type = checkType(unit, *entry.declaration->type);
  unit.finish(&entry);
}

void checkConstructors(Environment &environment, const TypeName &entry) {
  const syntax::Decl &declaration = *entry.declaration;
  ir::Inductive &inductive = *entry.inductive;
  Unit unit(environment, originOf(declaration));
  renameTypeParameters(unit, declaration.name, declaration.typeParameters,
                       inductive.typeParameters);
  for (const syntax::Constructor &written : declaration.constructors) {
    const Scope scope(unit.scopes);
    auto *constructor = environment.program.make(
        ir::PureFunction{.name = written.name.text.str(),
                         .range = written.name.range,
                         .typeParameters = inductive.typeParameters,
                         .parameters = declareParameters(unit, written.fields),
                         .result = unit.types.inductive(inductive, inductive.typeParameters),
                         .constructs = &inductive});
    inductive.constructors.push_back(constructor);
    const auto [slot, isNew] =
        environment.layerOf(declaration).functions.try_emplace(written.name.text, constructor);
    if (!isNew) {
      environment.reportDuplicate(written.name, slot->second->range);
      unit.markFailed();
    }
  }
  unit.finish(&inductive);
}

} // namespace

void checkTypeDeclarations(Environment &environment, Declarations declarations) {
  std::vector<TypeName *> entries;
  for (const syntax::Decl *declaration : declarations)
    if (llvm::is_contained(
            {DeclKind::Inductive, DeclKind::AbstractType, DeclKind::Typedef, DeclKind::LemmaType},
            declaration->kind))
      if (TypeName *entry = declareType(environment, *declaration))
        entries.push_back(entry);
  for (TypeName *entry : entries)
    if (entry->declaration->kind == DeclKind::Typedef)
      checkTypedef(environment, *entry);
  std::vector<const ir::Inductive *> inductives;
  for (const TypeName *entry : entries)
    if (entry->inductive) {
      checkConstructors(environment, *entry);
      inductives.push_back(entry->inductive);
    }
  checkWellFounded(environment, inductives);
}

void addGhostFields(Environment &environment, ir::Record &record,
                    llvm::ArrayRef<syntax::Variable> fields) {
  for (const syntax::Variable &written : fields) {
    Unit unit(environment, Origin::Program);
    const ir::Type *type = checkValueType(unit, *written.type);
    if (type->is(TypeKind::Record))
      unit.unsupported(written.type->range, "a ghost field of struct type");
    const auto earlier = llvm::find_if(
        record.fields, [&](const ir::Field *field) { return field->name == written.name.text; });
    if (earlier != record.fields.end())
      environment.reportDuplicate(written.name, (*earlier)->range);
    else if (unit.finish(&record))
      record.fields.push_back(environment.program.make(
          ir::Field{written.name.text.str(), type, written.name.range, &record, 0, true}));
    else
      environment.damage.addLostWord(record.name + "_" + written.name.text.str());
  }
}

} // namespace geist::check
