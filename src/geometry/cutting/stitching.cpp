#include "geometry/cutting/stitching.hpp"

#include <map>
#include <set>

#include "core/disjoint_sets.hpp"
#include "geometry/distances.hpp"
#include "geometry/search/welding.hpp"

namespace wetmodes {
namespace {

/// The vertices to put into each edge, by how far along it they lie from its lower end.
using EdgeSplits = std::map<EdgeKey, std::map<double, Index>>;

void add_split_face(const Face& face, const EdgeSplits& splits, std::array<bool, 3> is_whole,
                    std::vector<Face>& faces) {
  for (int from = 0; from < 3; ++from) {
    const auto found = is_whole[from] ? splits.find(face.edge(from)) : splits.end();
    if (found == splits.end()) {
      continue;
    }
    const int to = (from + 1) % 3;
    const int apex = (from + 2) % 3;
    std::map<double, Index> along{{1, face.corners[to]}};
    for (const auto& [share, vertex] : found->second) {
      along.emplace(face.corners[from] < face.corners[to] ? share : 1 - share, vertex);
    }

    Face piece = face;
    for (const auto& [share, vertex] : along) {
      piece.corners[to] = vertex;
      piece.places[to] = face.places[from] + share * (face.places[to] - face.places[from]);
      std::array<bool, 3> kept{};
      kept[to] = is_whole[to] && share == 1;
      kept[apex] = is_whole[apex] && piece.corners[from] == face.corners[from];
      add_split_face(piece, splits, kept, faces);
      piece.corners[from] = piece.corners[to];
      piece.places[from] = piece.places[to];
    }
    return;
  }
  faces.push_back(face);
}

/// One look at the free edges of a mesh, and one change to it.
class Stitcher {
 public:
  Stitcher(TriangleMesh& mesh, const FaceTree& tree, double tolerance, Stitches& stitches)
      : mesh_(mesh),
        tree_(tree),
        tolerance_(tolerance),
        stitches_(stitches),
        kinks_(mesh.vertices.size()),
        reaches_(mesh.vertices.size(), HUGE_VAL),
        is_free_(3 * mesh.faces.size()),
        merged_(mesh.vertices.size()) {
    std::vector<Vec3> normals(mesh.faces.size());
    for (Index face = 0; face < mesh.size(); ++face) {
      const Triangle triangle = mesh.triangle(face);
      normals[face] = triangle.normal();
      for (const double reach = 0.4 * triangle.width(); const Index at : mesh.faces[face].corners) {
        reaches_[at] = std::min(reaches_[at], reach);
      }
    }
    visit_edges(mesh, [&](std::span<const FaceEdge> uses) { survey_edge(uses, normals); });
  }

  /// Brings the ends of free edges onto the plating beside them. Returns whether any was.
  bool join_vertices() {
    for (const auto& [vertex, end] : free_vertices_) {
      join_vertex(vertex, end.face);
    }
    return apply();
  }

  /// Bends the free edges that run along curved plating over its ridges.
  bool drape_edges() {
    for (const FaceEdge& edge : free_edges_) {
      drape_edge(edge);
    }
    return apply();
  }

 private:
  /// A vertex of free edges.
  struct FreeEnd {
    explicit FreeEnd(Index one) : face(one) {}

    Index face;  ///< of one of them
    std::vector<Vec3> directions;
  };

  /// A place on a face.
  struct Landing {
    Index face = no_index;
    Vec3 point = Vec3::Zero();
    double gap = HUGE_VAL;
    double allowed = 0;
    int free_side = no_index;
  };

  const Vec3& position(Index vertex) const { return mesh_.vertices[vertex]; }

  /// A sharper turn is a corner, and no part of a curve.
  void note_kink(Index vertex, double cosine) {
    if (cosine > 0.64 && cosine < 1 - 1e-12) {
      kinks_[vertex] = std::max(kinks_[vertex], std::acos(cosine));
    }
  }

  void survey_edge(std::span<const FaceEdge> uses, const std::vector<Vec3>& normals) {
    const auto [from, to] = mesh_.faces[uses[0].face].edge(uses[0].corner);
    bool is_free = true;
    for (std::size_t one = 1; one < uses.size(); ++one) {
      is_free = is_free && mesh_.apex(uses[one]) == mesh_.apex(uses[0]);
      for (const FaceEdge& other : uses.first(one)) {
        const double cosine = std::abs(normals[uses[one].face].dot(normals[other.face]));
        note_kink(from, cosine);
        note_kink(to, cosine);
      }
    }
    if (!is_free) {
      return;
    }

    free_edges_.push_back(uses[0]);
    for (const FaceEdge& use : uses) {
      is_free_[3 * use.face + use.corner] = true;
    }
    const Vec3 direction = (position(to) - position(from)).normalized();
    for (const Index end : {from, to}) {
      auto& directions = free_vertices_.try_emplace(end, uses[0].face).first->second.directions;
      if (!directions.empty()) {
        note_kink(end, std::abs(directions.front().dot(direction)));
      }
      directions.push_back(direction);
    }
  }

  /// Whether a free edge at those vertices runs along a face or its free side, within 45°. One that
  /// only passes by leaves no seam.
  bool runs_along(const EdgeKey& own, const Landing& other) const {
    const Triangle triangle = mesh_.triangle(other.face);
    const auto follows = [&](const Vec3& direction) {
      return other.free_side == no_index
                 ? std::abs(direction.dot(triangle.normal())) < 0.7
                 : std::abs(direction.dot(triangle.edge(other.free_side).normalized())) > 0.7;
    };
    return own.first == own.second
               ? std::ranges::any_of(free_vertices_.at(own.first).directions, follows)
               : follows((position(own.second) - position(own.first)).normalized());
  }

  /// A chord that spans the angle θ of a curve leaves a gap of θ / 8 of its length.
  double allowed_gap(Index face, double reach, std::optional<double> own_kink) const {
    const Triangle triangle = mesh_.triangle(face);
    double kink = own_kink.value_or(0);
    for (const Index corner : mesh_.faces[face].corners) {
      kink = own_kink ? std::max(kink, kinks_[corner]) : 0;
    }
    return std::min({reach, 0.4 * triangle.width(), (0.01 + kink / 6) * triangle.longest_edge()});
  }

  static BoxTree::Box box_around(const Vec3& point, double reach) {
    return {point.array() - reach, point.array() + reach};
  }

  /// The nearest place within the allowed gap, on a face that lacks one of the vertices `own`. A
  /// free edge is preferred.
  Landing landing(const Vec3& point, const EdgeKey& own, std::optional<double> kink) const {
    const double reach = std::min(reaches_[own.first], reaches_[own.second]);
    Landing best;
    const auto consider = [&](const Landing& next) {
      if (next.gap <= std::max(next.allowed, tolerance_) &&
          std::pair(next.free_side == no_index, next.gap) <
              std::pair(best.free_side == no_index, best.gap) &&
          (next.gap <= tolerance_ || runs_along(own, next))) {
        best = next;
      }
    };
    tree_.visit_near(box_around(point, reach), [&](Index face) {
      if (mesh_.faces[face].has(own.first) && mesh_.faces[face].has(own.second)) {
        return;
      }
      const Triangle triangle = mesh_.triangle(face);
      const double allowed = allowed_gap(face, reach, kink);
      const Vec3 nearest = nearest_point(triangle, point);
      consider({face, nearest, (nearest - point).norm(), allowed});
      for (int corner = 0; corner < 3; ++corner) {
        if (const Segment side = side_of(triangle, corner); is_free_[3 * face + corner]) {
          consider(
              {face, side.at(side.share_nearest(point)), side.distance(point), allowed, corner});
        }
      }
    });
    return best;
  }

  /// Whether a face keeps about this gap to other plating, as two walls with liquid between do.
  bool runs_alongside(Index face, double gap) const {
    const Vec3 middle = mesh_.triangle(face).centroid();
    const auto is_own = [&](Index corner) { return mesh_.faces[face].has(corner); };
    bool found = false;
    tree_.visit_near(box_around(middle, 1.2 * gap), [&](Index other) {
      found = found || (std::ranges::none_of(mesh_.faces[other].corners, is_own) &&
                        distance_to(mesh_.triangle(other), middle) < 1.2 * gap);
    });
    return found;
  }

  Landing landing_of(Index face, const Vec3& point, const EdgeKey& own) const {
    const Landing found = landing(point, own, std::max(kinks_[own.first], kinks_[own.second]));
    return found.face != no_index && found.gap > tolerance_ && runs_alongside(face, found.gap)
               ? landing(point, own, std::nullopt)
               : found;
  }

  void record(Index face, const Vec3& place, double gap) {
    if (gap > tolerance_) {
      changed_ = true;
      stitches_.origins.push_back(mesh_.faces[face].origin);
    }
    if (gap > std::max(stitches_.widest, tolerance_)) {
      stitches_.widest = gap;
      stitches_.place = place;
    }
  }

  void join_vertex(Index vertex, Index face) {
    const Vec3& point = position(vertex);
    const Landing target = landing_of(face, point, {vertex, vertex});
    if (target.face == no_index) {
      return;
    }
    record(face, point, target.gap);

    // It goes to a corner or an edge that is hardly farther than the face, and leaves no sliver.
    const Triangle triangle = mesh_.triangle(target.face);
    const Face& other = mesh_.faces[target.face];
    const double near = std::max(std::min(2 * target.gap, target.allowed), target.gap * 1.001);
    for (int corner = 0; corner < 3 && target.gap > tolerance_; ++corner) {
      if ((triangle.corners[corner] - point).norm() <= near) {
        merged_.join(vertex, other.corners[corner]);
        return;
      }
    }
    if (target.free_side != no_index) {
      const EdgeKey edge = other.edge(target.free_side);
      const Segment side{position(edge.first), position(edge.second)};
      splits_[edge].emplace(std::clamp(side.share_nearest(point), 1e-6, 1 - 1e-6), vertex);
    } else if (target.gap > tolerance_) {
      moves_[vertex] = target.point;
      for (int corner = 0; corner < 3; ++corner) {
        if (const Segment side = side_of(triangle, corner); side.distance(point) <= near) {
          moves_[vertex] = side.at(side.share_nearest(point));
        }
      }
    }
  }

  void drape_edge(const FaceEdge& edge) {
    const EdgeKey ends = mesh_.faces[edge.face].edge(edge.corner);
    const Segment own{position(ends.first), position(ends.second)};
    double allowed = 0;
    double widest = 0;
    for (const double share : {0.5, 0.25, 0.75}) {
      const Landing below = landing_of(edge.face, own.at(share), ends);
      if (below.face == no_index) {
        return;
      }
      allowed = std::max(allowed, below.allowed);
      widest = std::max(widest, below.gap);
    }
    if (widest <= tolerance_) {
      return;
    }

    std::set<EdgeKey> ridges;
    tree_.visit_near(box_around(own.from, allowed).extend(box_around(own.to, allowed)),
                     [&](Index face) {
                       const Face& other = mesh_.faces[face];
                       ridges.insert({other.edge(0), other.edge(1), other.edge(2)});
                     });
    std::set<Index> corners;
    for (const auto& [from, to] : ridges) {
      const Segment ridge{position(from), position(to)};
      const auto shares = closest_shares(own, ridge);
      if (!shares || std::set{from, to, ends.first, ends.second}.size() < 4) {
        continue;
      }
      Vec3 point = ridge.at(std::clamp(shares->y(), 0.0, 1.0));
      const Index end = shares->y() < 0.5 ? from : to;
      const bool at_end = (position(end) - point).norm() <= 2 * own.distance(point);
      point = at_end ? position(end) : point;

      const double share = own.share_nearest(point);
      const double gap = own.distance(point);
      if (gap <= std::min(allowed, 4 * widest) &&
          std::min(share, 1 - share) * own.length() > 2 * gap + tolerance_ &&
          (!at_end || corners.insert(end).second)) {
        record(edge.face, point, gap);
        splits_[ends].emplace(share, at_end ? end : static_cast<Index>(mesh_.vertices.size()));
        if (!at_end) {
          mesh_.vertices.push_back(point);
        }
      }
    }
  }

  bool apply() {
    mesh_.vertices.resize(changed_ ? mesh_.vertices.size() : kinks_.size());
    if (!changed_) {
      splits_.clear();
      return false;
    }
    for (const auto& [vertex, point] : moves_) {
      mesh_.vertices[vertex] = point;
    }
    std::vector<Face> faces;
    faces.reserve(mesh_.faces.size() + splits_.size());
    for (const Face& face : mesh_.faces) {
      add_split_face(face, splits_, {true, true, true}, faces);
    }
    mesh_.faces = std::move(faces);

    std::vector<Index> replacements = weld_points(mesh_.vertices, tolerance_);
    for (Index& vertex : replacements) {
      vertex = vertex < std::ssize(kinks_) ? merged_.find(vertex) : vertex;
    }
    mesh_.replace_vertices(replacements);
    return true;
  }

  TriangleMesh& mesh_;
  const FaceTree& tree_;
  double tolerance_;
  Stitches& stitches_;

  std::vector<double> kinks_;    ///< at each vertex, the largest angle of a smooth turn
  std::vector<double> reaches_;  ///< and how far it can go without turning a face over
  std::vector<bool> is_free_;    ///< for each edge of each face
  std::vector<FaceEdge> free_edges_;
  std::map<Index, FreeEnd> free_vertices_;

  bool changed_ = false;
  DisjointSets merged_;
  std::map<Index, Vec3> moves_;
  EdgeSplits splits_;
};

}  // namespace

Stitches stitch(TriangleMesh& mesh, FaceTree& tree, double tolerance) {
  // A gap may show only once its neighbours are closed, as where three patches meet.
  constexpr int most_joinings = 3;
  Stitches stitches;
  for (int round = 0;; ++round) {
    Stitcher stitcher(mesh, tree, tolerance, stitches);
    const bool joined = round < most_joinings && stitcher.join_vertices();
    if (joined || stitcher.drape_edges()) {
      tree = FaceTree(mesh, tolerance);
    }
    if (!joined) {
      return stitches;
    }
  }
}

}  // namespace wetmodes
