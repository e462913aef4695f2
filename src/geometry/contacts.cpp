#include "geometry/contacts.hpp"

#include "geometry/distances.hpp"

namespace wetmodes {
namespace {

class ContactSearch {
 public:
  ContactSearch(const TriangleMesh& mesh, double tolerance) : mesh_(mesh), tolerance_(tolerance) {
    normals_.reserve(mesh.faces.size());
    for (Index face = 0; face < mesh.size(); ++face) {
      const Triangle triangle = mesh.triangle(face);
      normals_.push_back(triangle.normal());
      if (triangle.width() <= tolerance) {
        add_flat_corners(face);
      }
    }
  }

  void examine(Index first, Index second) {
    const Party one = party(first, second);
    const Party other = party(second, first);
    if (one.own_count == 0 || is_clear_of(one, other) || is_clear_of(other, one) ||
        part_at_corner(one, other)) {
      return;
    }

    add_contacts_on(one, other);
    add_contacts_on(other, one);
    for (int pair = 0; pair < 9; ++pair) {
      if (const auto point = passing_point(side_of(one.triangle, pair / 3),
                                           side_of(other.triangle, pair % 3), tolerance_)) {
        found_.crossings.push_back(*point);
      }
    }
  }

  Contacts take() && {
    std::ranges::sort(found_.vertices);
    found_.vertices.erase(std::ranges::unique(found_.vertices).begin(), found_.vertices.end());
    return std::move(found_);
  }

 private:
  /// One face of a pair.
  struct Party {
    Index face;
    Triangle triangle;
    std::array<bool, 3> is_own{};  ///< whether the other face lacks that corner
    int own_count = 0;
  };

  Party party(Index face, Index other) const {
    Party one{face, mesh_.triangle(face)};
    for (int corner = 0; corner < 3; ++corner) {
      one.is_own[corner] = !mesh_.faces[other].has(mesh_.faces[face].corners[corner]);
      one.own_count += static_cast<int>(one.is_own[corner]);
    }
    return one;
  }

  /// Whether all the party's own corners lie beyond a plane.
  bool lies_beyond(const Party& one, const Vec3& point, const Vec3& normal) const {
    const double least = tolerance_ * tolerance_ * normal.squaredNorm();
    for (int corner = 0; corner < 3; ++corner) {
      const double height = normal.dot(one.triangle.corners[corner] - point);
      if (one.is_own[corner] && (height <= 0 || height * height <= least)) {
        return false;
      }
    }
    return true;
  }

  /// A quick proof that a face stays off another's plane, or outside one of its edges.
  bool is_clear_of(const Party& one, const Party& other) const {
    const Vec3& normal = normals_[other.face];
    const auto& corners = other.triangle.corners;
    for (int corner = 0; corner < 3; ++corner) {
      if (other.is_own[(corner + 2) % 3] &&
          lies_beyond(one, corners[corner], other.triangle.edge(corner).cross(normal))) {
        return true;
      }
    }
    // A small face may lie on a large neighbour that leaves its plane only slowly.
    const auto is_off = [&](const Party& lifted, const Party& base) {
      const Vec3& up = normals_[base.face];
      return lies_beyond(lifted, base.triangle.corners[0], up) ||
             lies_beyond(lifted, base.triangle.corners[0], -up);
    };
    return is_off(one, other) && (one.own_count == 3 || is_off(other, one));
  }

  /// The same for faces with one common corner, by the plane between their middle lines.
  bool part_at_corner(const Party& one, const Party& other) const {
    if (one.own_count != 2) {
      return false;
    }
    const Vec3& corner = one.triangle.corners[!one.is_own[0] ? 0 : !one.is_own[1] ? 1 : 2];
    const Vec3 normal = (one.triangle.centroid() - corner).normalized() -
                        (other.triangle.centroid() - corner).normalized();
    return lies_beyond(one, corner, normal) && lies_beyond(other, corner, -normal);
  }

  /// The corners and edges of `one` that meet the inside of `other`.
  void add_contacts_on(const Party& one, const Party& other) {
    const auto height = [&](const Vec3& point) {
      return normals_[other.face].dot(point - other.triangle.corners[0]);
    };
    for (int corner = 0; corner < 3; ++corner) {
      const Segment side = side_of(one.triangle, corner);
      const double from = height(side.from);
      const double to = height(side.to);
      if (std::abs(from) <= tolerance_) {
        if (one.is_own[corner] && distance_to(other.triangle, side.from) <= tolerance_) {
          found_.vertices.push_back(mesh_.faces[one.face].corners[corner]);
        }
      } else if (std::abs(to) > tolerance_ && from * to < 0) {
        const Vec3 point = side.at(from / (from - to));
        const Vec2 shares = other.triangle.shares_of(point);
        if (shares.minCoeff() >= 0 && shares.sum() <= 1) {
          found_.crossings.push_back(point);
        }
      }
    }
  }

  /// A corner that lies on the opposite edge of its own face.
  void add_flat_corners(Index face) {
    const Triangle triangle = mesh_.triangle(face);
    for (int corner = 0; corner < 3; ++corner) {
      if (side_of(triangle, (corner + 1) % 3).distance(triangle.corners[corner]) <= tolerance_) {
        found_.vertices.push_back(mesh_.faces[face].corners[corner]);
      }
    }
  }

  const TriangleMesh& mesh_;
  double tolerance_;
  std::vector<Vec3> normals_;
  Contacts found_;
};

}  // namespace

Contacts find_contacts(const TriangleMesh& mesh, const BoxTree& tree, double tolerance) {
  ContactSearch search(mesh, tolerance);
  tree.visit_pairs([&](Index first, Index second) { search.examine(first, second); });
  return std::move(search).take();
}

}  // namespace wetmodes
