#include "algebra/sparse/graph.hpp"

#include <metis.h>

#include <algorithm>
#include <numeric>

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

struct MetisGraph {
  idx_t size;
  std::vector<idx_t> starts{0};
  std::vector<idx_t> neighbours;

  explicit MetisGraph(Graph graph) : size(static_cast<idx_t>(graph.size())) {
    for (Index vertex = 0; vertex < size; ++vertex) {
      auto& list = graph[vertex];
      std::erase(list, vertex);
      std::ranges::sort(list);
      neighbours.insert(neighbours.end(), list.begin(), std::unique(list.begin(), list.end()));
      starts.push_back(static_cast<idx_t>(neighbours.size()));
    }
  }
};

void check_metis(int status) {
  if (status != METIS_OK) {
    throw Error("METIS failed with code {}", status);
  }
}

}  // namespace

std::vector<int> partition_graph(Graph graph, int parts) {
  MetisGraph metis(std::move(graph));
  std::vector<idx_t> part(metis.size);

  // METIS divides by zero on one part, and prints complaints when it runs out of vertices.
  if (parts == 1 || metis.size < 8 * parts || metis.neighbours.empty()) {
    for (std::int64_t vertex = 0; vertex < metis.size; ++vertex) {
      part[vertex] = static_cast<idx_t>(vertex * parts / metis.size);
    }
  } else {
    idx_t constraints = 1;
    idx_t part_count = parts;
    idx_t cut = 0;
    check_metis(METIS_PartGraphKway(&metis.size, &constraints, metis.starts.data(),
                                    metis.neighbours.data(), nullptr, nullptr, nullptr, &part_count,
                                    nullptr, nullptr, nullptr, &cut, part.data()));
  }
  return {part.begin(), part.end()};
}

std::vector<Index> dissection_order(Graph graph) {
  MetisGraph metis(std::move(graph));
  std::vector<idx_t> vertex_at(metis.size);
  std::vector<idx_t> place_of(metis.size);

  if (metis.neighbours.empty()) {
    std::iota(place_of.begin(), place_of.end(), 0);
  } else {
    check_metis(METIS_NodeND(&metis.size, metis.starts.data(), metis.neighbours.data(), nullptr,
                             nullptr, vertex_at.data(), place_of.data()));
  }
  return {place_of.begin(), place_of.end()};
}

}  // namespace wetmodes
