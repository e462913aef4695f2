#include "fluid/source/source_influences.hpp"

#include <algorithm>
#include <numbers>

#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Where a panel's sources lie. Those of a plate that is wet on both sides form two sheets, half
/// its thickness to each side.
Triangle source_sheet(const WettedSurface& surface, Index panel) {
  Triangle triangle = surface.triangle(panel);
  const Vec3 step = surface.panels[panel].offset * triangle.normal();
  for (Vec3& corner : triangle.corners) {
    corner += step;
  }
  return triangle;
}

/// A panel on its own centroid, from the liquid's side, and its images there.
Influence self_influence(const SourcePanel& panel, std::span<const Image> images) {
  Influence sum{exact_influence(panel, panel.centroid, panel.normal).potential,
                2 * std::numbers::pi};
  for (const auto& image : images.subspan(1)) {
    const auto part =
        scalar_influence(panel, image.point(panel.centroid), image.direction(panel.normal));
    sum.potential += image.sign * part.potential;
    sum.velocity += image.sign * part.velocity;
  }
  return sum;
}

}  // namespace

SourceInfluences::SourceInfluences(const WettedSurface& surface) : images_(surface.images()) {
  panels_.reserve(surface.size());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    panels_.emplace_back(source_sheet(surface, panel));
  }
}

void SourceInfluences::fill(std::span<const Index> rows, std::span<const Index> columns,
                            Matrix& potentials, Matrix& velocities) const {
  std::vector<Vec3> centroids;
  std::vector<Vec3> normals;
  Eigen::AlignedBox3d box;
  for (const Index row : rows) {
    centroids.push_back(panels_[row].centroid);
    normals.push_back(panels_[row].normal);
    box.extend(centroids.back());
  }
  const FieldPoints points(centroids, normals, images_);

  for (Index column = 0; column < std::ssize(columns); ++column) {
    const SourcePanel& panel = panels_[columns[column]];
    panel_influences(panel, points, potentials.col(column).data(), velocities.col(column).data());

    const auto self =
        box.contains(panel.centroid) ? std::ranges::find(rows, columns[column]) : rows.end();
    if (self != rows.end()) {
      const Influence own = self_influence(panel, images_);
      potentials(self - rows.begin(), column) = own.potential;
      velocities(self - rows.begin(), column) = own.velocity;
    }
    if (column % 512 == 511) {
      show_progress(fmt::format("column {} of {}", column + 1, columns.size()));
    }
  }
}

}  // namespace wetmodes
