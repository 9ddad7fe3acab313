#include "audit/graph.h"

#include <algorithm>
#include <set>

namespace geist::audit {

std::vector<Graph::Edge> Graph::cycleThrough(const Edge &first) const {
  std::map<unsigned, const Edge *> reachedBy{{first.to, &first}};
  std::vector<unsigned> queue{first.to};
  for (size_t next = 0; next < queue.size() && !reachedBy.contains(first.from); ++next)
    if (const auto out = edges.find(queue[next]); out != edges.end())
      for (const Edge &edge : out->second)
        if (reachedBy.emplace(edge.to, &edge).second)
          queue.push_back(edge.to);
  if (!reachedBy.contains(first.from))
    return {};
  std::vector<Edge> cycle{*reachedBy[first.from]};
  while (cycle.back().to != first.to)
    cycle.push_back(*reachedBy[cycle.back().from]);
  std::ranges::reverse(cycle);
  return cycle;
}

std::vector<std::vector<Graph::Edge>> Graph::cycles() const {
  // Peels off all that leads to no cycle, so that a sound program costs linear time.
  std::map<unsigned, size_t> remaining;
  std::map<unsigned, std::vector<unsigned>> sources;
  for (const auto &[node, out] : edges) {
    remaining[node] = out.size();
    for (const Edge &edge : out)
      sources[edge.to].push_back(node);
  }
  std::vector<unsigned> peeled;
  for (const auto &entry : sources)
    if (!edges.contains(entry.first))
      peeled.push_back(entry.first);
  for (size_t next = 0; next < peeled.size(); ++next)
    for (const unsigned source : sources[peeled[next]])
      if (--remaining[source] == 0)
        peeled.push_back(source);

  std::vector<std::vector<Edge>> found;
  std::set<unsigned> settled(peeled.begin(), peeled.end());
  for (const auto &[node, out] : edges)
    for (const Edge &edge : out) {
      if (!edge.crossesFiles || settled.contains(node) || settled.contains(edge.to))
        continue;
      std::vector<Edge> cycle = cycleThrough(edge);
      for (const Edge &step : cycle)
        settled.insert(step.from);
      if (!cycle.empty())
        found.push_back(std::move(cycle));
    }
  return found;
}

} // namespace geist::audit
