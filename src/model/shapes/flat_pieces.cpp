#include <algorithm>
#include <limits>

#include "model/shapes/shell_shape.hpp"

namespace wetmodes {
namespace {

using Cell = std::array<PieceCorner, 4>;

PieceCorner corner_at(const Shell& shell, const Vec2& place) {
  for (int node = 0; node < node_count(shell.shape); ++node) {
    if ((node_place(shell.shape, node) - place).isZero(1e-9)) {
      return {place, shell.nodes()[node]};
    }
  }
  return {place, no_index};
}

bool splits_from_first_corner(const Mesh& mesh, const Shell& shell, const Cell& cell) {
  const auto diagonal = [&](int from) {
    std::array<Vec3, 2> ends;
    Id lowest = std::numeric_limits<Id>::max();
    for (int end = 0; end < 2; ++end) {
      const auto& [place, node] = cell[from + 2 * end];
      ends[end] = node == no_index ? shell_point(mesh, shell, place) : mesh.position(node);
      lowest = node == no_index ? lowest : std::min(lowest, mesh.nodes[node].id);
    }
    return std::pair((ends[1] - ends[0]).norm(), lowest);
  };
  const auto [first, first_id] = diagonal(0);
  const auto [second, second_id] = diagonal(1);

  // Wide enough for the rounding of eight-character fields.
  constexpr double tie = 1e-3;
  return std::abs(first - second) > tie * first ? first < second : first_id < second_id;
}

}  // namespace

void flat_pieces(const Mesh& mesh, const Shell& shell, std::vector<FlatPiece>& pieces) {
  const auto node = [&](int index) {
    return PieceCorner{node_place(shell.shape, index), shell.nodes()[index]};
  };
  const auto add_cell = [&](const Cell& cell) {
    const int first = splits_from_first_corner(mesh, shell, cell) ? 0 : 1;
    pieces.push_back({cell[first], cell[first + 1], cell[first + 2]});
    pieces.push_back({cell[first], cell[first + 2], cell[(first + 3) % 4]});
  };

  pieces.clear();
  if (shell.shape == ShellShape::tri3) {
    pieces.push_back({node(0), node(1), node(2)});
  } else if (shell.shape == ShellShape::tri6) {
    pieces = {{node(0), node(3), node(5)},
              {node(1), node(4), node(3)},
              {node(2), node(5), node(4)},
              {node(3), node(4), node(5)}};
  } else if (shell.shape == ShellShape::quad4) {
    add_cell({node(0), node(1), node(2), node(3)});
  } else {
    const int steps = shell.shape == ShellShape::quad16 ? 3 : 2;
    const auto at = [&](int i, int j) {
      return corner_at(shell, Vec2(i, j) * 2 / steps - Vec2(1, 1));
    };
    for (int j = 0; j < steps; ++j) {
      for (int i = 0; i < steps; ++i) {
        add_cell({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
      }
    }
  }
}

}  // namespace wetmodes
