#include "geometry/cutting/contacts.hpp"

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
      examine(leaf_of(mesh_, leaf.first), leaf_of(mesh_, leaf.first + 1));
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

    // A column for each coordinate, so that the four corners go through each step together.
    using Arms = Eigen::Matrix<double, 4, 3>;
    const Vec3& origin = mesh_.vertices[common[0]];
    const Vec3 axis = mesh_.vertices[common[count - 1]] - origin;
    const auto arms_of = [&](const Leaf& leaf) {
      const auto at = [&](Eigen::Index corner, Eigen::Index along) {
        return mesh_.vertices[leaf.corners[corner]][along] - origin[along];
      };
      return Arms(Arms::NullaryExpr(at));
    };
    const auto direction_of = [&](const Arms& arms) -> Vec3 {
      const Vec3 sum(arms.col(0).sum(), arms.col(1).sum(), arms.col(2).sum());
      return count == 1 ? sum : axis.cross(sum).cross(axis);
    };
    const Arms one_arms = arms_of(one);
    const Arms other_arms = arms_of(other);
    const Vec3 toward = direction_of(one_arms);
    const Vec3 away = direction_of(other_arms);
    const Vec3 normal = away.lpNorm<1>() * toward - toward.lpNorm<1>() * away;
    const Eigen::Vector4d one_heights = one_arms * normal;
    const Eigen::Vector4d other_heights = other_arms * normal;

    // Between leaves that lie on each other, the normal is mere rounding.
    const double least = tolerance_ * normal.lpNorm<1>();
    bool is_parted = normal.lpNorm<1>() > 1e-3 * away.lpNorm<1>() * toward.lpNorm<1>();
    for (int corner = 0; corner < 4; ++corner) {
      is_parted = is_parted && (one_shares[corner] || one_heights[corner] > least) &&
                  (other_shares[corner] || other_heights[corner] < -least);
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

Contacts find_contacts(const TriangleMesh& mesh, const FaceTree& tree, double tolerance,
                       std::span<const Index> some) {
  ContactSearch search(mesh, tolerance);
  for (const Index face : some) {
    const Leaf own = leaf_of(mesh, face);
    search.examine(own);
    tree.visit_near(mesh.triangle(face).box(), [&](Index other) {
      if (other > face || !std::ranges::binary_search(some, other)) {
        search.examine(own, leaf_of(mesh, other));
      }
    });
  }
  return std::move(search).take();
}

}  // namespace wetmodes
