#include "geometry/search/welding.hpp"
#include "input/surface/panels.hpp"

namespace wetmodes::surface {

void merge_vertices(Mesh& mesh, double tolerance) {
  std::vector<Index> places(mesh.nodes.size(), no_index);
  std::vector<Index> used;
  std::vector<Vec3> positions;
  for (const Shell& shell : mesh.shells) {
    for (const Index node : shell.nodes()) {
      if (places[node] == no_index) {
        places[node] = static_cast<Index>(used.size());
        used.push_back(node);
        positions.push_back(mesh.position(node));
      }
    }
  }

  // A node is welded to an earlier one, which has its new number by then.
  std::vector<Index> numbers = weld_points(positions, tolerance);
  std::vector<Node> nodes;
  for (Index place = 0; place < std::ssize(used); ++place) {
    if (numbers[place] == place) {
      numbers[place] = static_cast<Index>(nodes.size());
      nodes.push_back(mesh.nodes[used[place]]);
    } else {
      numbers[place] = numbers[numbers[place]];
    }
  }

  for (Shell& shell : mesh.shells) {
    for (Index& node : shell.nodes()) {
      node = numbers[places[node]];
    }
  }
  mesh.nodes = std::move(nodes);
}

}  // namespace wetmodes::surface
