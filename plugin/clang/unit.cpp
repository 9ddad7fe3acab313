#include "clang/unit.h"

namespace geist::frontend {

std::vector<DeclarationGroup> groupDeclarations(const clang::DeclContext &context, Source source) {
  std::vector<DeclarationGroup> groups;
  for (const clang::Decl *declaration : context.decls()) {
    if (declaration->isImplicit() || declaration->getSourceRange().isInvalid())
      continue;
    DeclarationGroup group{source.extent(declaration->getSourceRange()), {}};
    for (; !groups.empty() &&
           !source.isBefore(groups.back().extent.getEnd(), group.extent.getBegin());
         groups.pop_back()) {
      DeclarationGroup &earlier = groups.back();
      if (source.isBefore(earlier.extent.getBegin(), group.extent.getBegin()))
        group.extent.setBegin(earlier.extent.getBegin());
      if (source.isBefore(group.extent.getEnd(), earlier.extent.getEnd()))
        group.extent.setEnd(earlier.extent.getEnd());
      earlier.members.append(group.members);
      group.members = std::move(earlier.members);
    }
    group.members.push_back(declaration);
    groups.push_back(std::move(group));
  }
  return groups;
}

} // namespace geist::frontend
