#pragma once

#include "audit/facts.h"

#include <map>

namespace geist::audit {

/// What rests on what.
class Graph {
public:
  struct Edge {
    unsigned from;
    unsigned to;
    Place place;
    bool crossesFiles = false;
  };

  void add(Edge edge) { edges[edge.from].push_back(std::move(edge)); }
  /// Short cycles that start with an edge between files. There is one if the graph has any such.
  [[nodiscard]] std::vector<std::vector<Edge>> cycles() const;

private:
  [[nodiscard]] std::vector<Edge> cycleThrough(const Edge &first) const;

  std::map<unsigned, std::vector<Edge>> edges;
};

} // namespace geist::audit
