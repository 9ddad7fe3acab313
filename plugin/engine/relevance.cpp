#include "engine/relevance.h"

#include "engine/unfolding.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace geist::engine {
namespace {

class Relevance {
public:
  Relevance(Context &context, const Request &request)
      : context(context), request(request),
        predicate(request.generic ? request.generic
                                  : context.vocabulary.predicateOf(request.shape.predicate)),
        field(request.shape.isMemory() && request.arguments[0]
                  ? context.vocabulary.fieldOf(request.arguments[0])
                  : request.field) {}

  bool mayHold(const ir::Assertion &assertion, bool looksInside) {
    bool found = false;
    ir::walk(assertion,
             [&](const ir::Assertion &part) { found = found || isRelevant(part, looksInside); });
    return found;
  }

private:
  bool isRelevant(const ir::Assertion &part, bool looksInside) {
    if (const auto *slice = std::get_if<ir::Slice>(&part.node))
      return hasCells(slice->start->type->pointee(), nullptr);
    if (const auto *pointsTo = std::get_if<ir::PointsTo>(&part.node))
      return hasCells(pointsTo->place->type, pointsTo->place->field);
    const auto *instance = std::get_if<ir::Instance>(&part.node);
    if (!instance)
      return false;
    const ir::Predicate *mentioned = instance->predicate->predicate;
    if (!mentioned)
      return looksInside;
    if (mentioned->view)
      return hasCells(mentioned->view->cell, mentioned->view->field);
    if (mentioned == predicate || (!predicate && !request.shape.isMemory()))
      return true;
    return looksInside && (mentioned->type->inputs || isUnfolding(context)) &&
           visited.insert(mentioned).second &&
           llvm::any_of(mentioned->bodies, [&](const ir::PredicateBody &body) {
             return mayHold(*body.assertion, true);
           });
  }

  bool hasCells(const ir::Type *type, const ir::Field *other) {
    if (!request.shape.isMemory())
      return type->is(ir::Type::Kind::Record);
    if (!type->isScalar() && !(other && other->isGhost))
      return true;
    if (field && other && field != other && context.options.subobjectProvenance)
      return false;
    return Shape::ofCell(type, false, other).hasCellsOf(request.shape);
  }

  Context &context;
  const Request &request;
  const ir::Predicate *predicate;
  const ir::Field *field;
  llvm::SmallPtrSet<const ir::Predicate *, 8> visited;
};

} // namespace

bool mayHold(Context &context, const ir::Assertion &assertion, const Request &request,
             bool looksInside) {
  return Relevance(context, request).mayHold(assertion, looksInside);
}

} // namespace geist::engine
