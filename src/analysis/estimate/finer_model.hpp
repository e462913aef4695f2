#pragma once

#include "fluid/surface/wetted_surface.hpp"
#include "model/refinement/halving.hpp"

namespace wetmodes {

/// The model against which a mesh's error is measured: the same structure with every edge halved.
///
/// Its new nodes lie on the smooth surface that the shared normals stand for. Membranes and shear
/// panels stay whole, since their quarters would have mechanisms.
class FinerModel {
 public:
  /// The coarse model must outlive this.
  explicit FinerModel(const Model& coarse);

  /// Without fluids. The coarse nodes come first.
  const Model& model() const { return halving_.model; }
  const std::vector<NewNode>& made() const { return halving_.made; }

  /// A node's motion from that of coarse nodes, along the basic axes. It is cubic along a side.
  std::vector<std::pair<Index, Mat6>> interpolation(Index node) const;

  /// Where a panel follows the shell. Its pressure must be spread, or it would dent a thin one.
  enum class Sampling { centroid, spread };

  /// The weights with which a coarse surface's panels follow this model's nodes.
  std::vector<PanelWeight> weights_for(const WettedSurface& surface, Sampling sampling) const;

 private:
  void round_off(const Model& bending);

  const Mesh& coarse_;
  /// For each coarse shell, its number among those that are split, or `no_index`.
  std::vector<Index> split_;
  Halving halving_;
};

}  // namespace wetmodes
