#pragma once

#include "fluid/source/panel_kernel.hpp"
#include "fluid/surface/wetted_surface.hpp"

namespace wetmodes {

/// The entries of the source method's Φ and A.
class SourceInfluences {
 public:
  explicit SourceInfluences(const WettedSurface& surface);

  /// Both matrices have a row for each of `rows`, and a column for each of `columns`.
  void fill(std::span<const Index> rows, std::span<const Index> columns, Matrix& potentials,
            Matrix& velocities) const;

 private:
  std::vector<Image> images_;
  std::vector<SourcePanel> panels_;
};

}  // namespace wetmodes
