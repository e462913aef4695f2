#include "geometry/contacts.hpp"

#include "geometry/distances.hpp"

namespace wetmodes {
namespace {

class ContactSearch {
 public:
  ContactSearch(const TriangleMesh& mesh, double tolerance) : mesh_(mesh), tolerance_(tolerance) {}

  void examine(const Leaf& leaf) {
    for (Index face = leaf.first; face < leaf.first + leaf.count; ++face) {
      if (mesh_.triangle(face).width() <= tolerance_) {
        add_flat_corners(face);
      }
    }
    if (leaf.count == 2) {
      const auto own = [&](Index face) {
        const auto [a, b, c] = mesh_.faces[face].corners;
        return Leaf{face, 1, {a, b, c, a}};
      };
      examine(own(leaf.first), own(leaf.first + 1));
    }
  }

  void examine(const Leaf& one, const Leaf& other) {
    if (are_parted(one, other)) {
      return;
    }
    for (Index first = one.first; first < one.first + one.count; ++first) {
      for (Index second = other.first; second < other.first + other.count; ++second) {
        examine_faces(first, second);
      }
    }
  }

  Contacts take() && {
    std::ranges::sort(found_.vertices);
    found_.vertices.erase(std::ranges::unique(found_.vertices).begin(), found_.vertices.end());
    return std::move(found_);
  }

 private:
  /// A quick proof that leaves meet only in what they share: a plane through their common corners
  /// has the further corners of each well on a side of its own.
  bool are_parted(const Leaf& one, const Leaf& other) const {
    std::array<bool, 4> one_shares{};
    std::array<bool, 4> other_shares{};
    for (int pair = 0; pair < 16; ++pair) {
      const bool is_same = one.corners[pair / 4] == other.corners[pair % 4];
      one_shares[pair / 4] |= is_same;
      other_shares[pair % 4] |= is_same;
    }
    std::array<Index, 4> common{};
    int count = 0;
    for (int corner = 0; corner < 2 + one.count; ++corner) {
      common[count] = one.corners[corner];
      count += static_cast<int>(one_shares[corner]);
    }
    if (count == 0 || count > 2) {
      return false;
    }

    const Vec3& origin = mesh_.vertices[common[0]];
    const Vec3 axis = mesh_.vertices[common[count - 1]] - origin;
    using Arms = Eigen::Matrix<double, 3, 4>;
    const auto direction_of = [&](const Leaf& leaf, Arms& arms) -> Vec3 {
      for (int corner = 0; corner < 4; ++corner) {
        arms.col(corner) = mesh_.vertices[leaf.corners[corner]] - origin;
      }
      const Vec3 sum = arms.col(0) + arms.col(1) + arms.col(2) + arms.col(3);
      return count == 1 ? sum : Vec3(axis.squaredNorm() * sum - axis.dot(sum) * axis);
    };
    Arms one_arms;
    Arms other_arms;
    const Vec3 normal =
        direction_of(one, one_arms).normalized() - direction_of(other, other_arms).normalized();

    // Between leaves that lie on each other, the normal is mere rounding.
    const double least = tolerance_ * normal.norm();
    bool is_parted = least > 1e-3 * tolerance_;
    for (int corner = 0; corner < 4; ++corner) {
      is_parted = is_parted && (one_shares[corner] || normal.dot(one_arms.col(corner)) > least) &&
                  (other_shares[corner] || normal.dot(other_arms.col(corner)) < -least);
    }
    return is_parted;
  }

  void examine_faces(Index first, Index second) {
    const Party one = party(first, second);
    const Party other = party(second, first);
    if (one.own_count == 0 || is_clear_of(one, other) || is_clear_of(other, one)) {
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

  /// One face of a pair.
  struct Party {
    Index face;
    Triangle triangle;
    Vec3 normal = triangle.normal();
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
    const Vec3& normal = other.normal;
    const auto& corners = other.triangle.corners;
    for (int corner = 0; corner < 3; ++corner) {
      if (other.is_own[(corner + 2) % 3] &&
          lies_beyond(one, corners[corner], other.triangle.edge(corner).cross(normal))) {
        return true;
      }
    }
    // A small face may lie on a large neighbour that leaves its plane only slowly.
    const auto is_off = [&](const Party& lifted, const Party& base) {
      const Vec3& up = base.normal;
      return lies_beyond(lifted, base.triangle.corners[0], up) ||
             lies_beyond(lifted, base.triangle.corners[0], -up);
    };
    return is_off(one, other) && (one.own_count == 3 || is_off(other, one));
  }

  /// The corners and edges of `one` that meet the inside of `other`.
  void add_contacts_on(const Party& one, const Party& other) {
    const auto height = [&](const Vec3& point) {
      return other.normal.dot(point - other.triangle.corners[0]);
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
  Contacts found_;
};

}  // namespace

Contacts find_contacts(const TriangleMesh& mesh, const FaceTree& tree, double tolerance) {
  ContactSearch search(mesh, tolerance);
  for (const Leaf& leaf : tree.leaves()) {
    search.examine(leaf);
  }
  tree.visit_pairs([&](const Leaf& one, const Leaf& other) { search.examine(one, other); });
  return std::move(search).take();
}

}  // namespace wetmodes
