// Whether a point lies on a face or on a line depends on their distance alone. So all faces on a
// line agree on the points that divide it, whatever rounding has done to the mesh.

#include "geometry/cutting/arrangement.hpp"

#include <map>
#include <set>

#include "geometry/cutting/contacts.hpp"
#include "geometry/cutting/triangulation.hpp"
#include "geometry/distances.hpp"
#include "geometry/search/welding.hpp"

namespace wetmodes {
namespace {

/// The sides of the convex hull of points in a plane with this normal.
std::vector<EdgeKey> hull_sides(const std::vector<Vec3>& vertices, std::vector<Index> points,
                                const Vec3& normal) {
  const auto farthest_from = [&](Index start) {
    return std::ranges::max(
        points, {}, [&](Index point) { return (vertices[point] - vertices[start]).squaredNorm(); });
  };
  const Index first = farthest_from(points.front());
  const Vec3 along = vertices[farthest_from(first)] - vertices[first];
  std::ranges::sort(points, {},
                    [&](Index point) { return along.dot(vertices[point] - vertices[first]); });

  std::vector<EdgeKey> sides;
  for (const double sense : {1, -1}) {
    std::vector<Index> chain;
    for (const Index point : points) {
      const auto turns_wrong = [&] {
        const Vec3& last = vertices[chain.back()];
        const Vec3 turn = (last - vertices[chain.end()[-2]]).cross(vertices[point] - last);
        return sense * normal.dot(turn) < 0;
      };
      while (chain.size() > 1 && turns_wrong()) {
        chain.pop_back();
      }
      chain.push_back(point);
    }
    for (std::size_t link = 1; link < chain.size(); ++link) {
      sides.push_back(edge_key(chain[link - 1], chain[link]));
    }
  }
  return sides;
}

class Arrangement {
 public:
  Arrangement(TriangleMesh& mesh, const FaceTree& tree, double tolerance, Contacts contacts)
      : mesh_(mesh), tree_(tree), tolerance_(tolerance), points_(std::move(contacts.vertices)) {
    // Where three faces cross, their lines of contact do; that can bend a line into a fourth.
    constexpr int most_rounds = 6;
    std::vector<Vec3> crossings = std::move(contacts.crossings);
    for (int round = 0; round < most_rounds && (add_points(crossings) || round == 0); ++round) {
      find_cuts();
      crossings = crossings_of_lines();
    }
  }

  /// Returns the numbers of the new faces.
  std::vector<Index> cut_faces() {
    std::vector<Index> pieces;
    std::vector<Face> faces;
    faces.reserve(mesh_.faces.size() + 4 * cuts_.size());
    auto cut = cuts_.begin();
    for (Index face = 0; face < mesh_.size(); ++face) {
      if (cut != cuts_.end() && cut->first == face) {
        auto piece = static_cast<Index>(faces.size());
        add_pieces(face, cut++->second, faces);
        while (piece < std::ssize(faces)) {
          pieces.push_back(piece++);
        }
      } else {
        faces.push_back(mesh_.faces[face]);
      }
    }
    mesh_.faces = std::move(faces);
    return pieces;
  }

 private:
  /// What divides one face.
  struct Cut {
    std::vector<Index> points;  ///< with its corners; ascending
    std::set<EdgeKey> lines;    ///< each without a point inside
    /// The later faces that share more than a line with it.
    std::vector<Index> overlaps;

    bool has(const EdgeKey& line) const {
      return std::ranges::binary_search(points, line.first) &&
             std::ranges::binary_search(points, line.second);
    }
  };

  const Vec3& position(Index vertex) const { return mesh_.vertices[vertex]; }
  Segment segment(const EdgeKey& line) const {
    return {position(line.first), position(line.second)};
  }

  /// Returns whether any was new.
  bool add_points(const std::vector<Vec3>& crossings) {
    std::vector<Vec3> all;
    std::ranges::transform(points_, std::back_inserter(all), [&](Index p) { return position(p); });
    const auto known = static_cast<Index>(all.size());
    all.insert(all.end(), crossings.begin(), crossings.end());

    const auto welded = weld_points(all, tolerance_ / 2);
    for (Index point = known; point < std::ssize(all); ++point) {
      if (welded[point] == point) {
        points_.push_back(static_cast<Index>(mesh_.vertices.size()));
        mesh_.vertices.push_back(all[point]);
      }
    }
    return std::ssize(points_) > known;
  }

  /// The vertices along a line, from its first end to its second.
  const std::vector<Index>& chain(const EdgeKey& line) {
    if (const auto known = chains_.find(line); known != chains_.end()) {
      return known->second;
    }

    const Segment whole = segment(line);
    std::tuple<bool, double, Index> best{true, HUGE_VAL, no_index};
    point_tree_->visit_near(BoxTree::Box(whole.from).extend(whole.to), [&](Index item) {
      const Vec3& at = position(points_[item]);
      const double distance = whole.distance(at);
      const double longer = std::max((at - whole.from).norm(), (at - whole.to).norm());
      if (distance <= tolerance_ && longer < (1 - 1e-9) * whole.length()) {
        best = std::min(best, {distance > tolerance_ / 2, longer, points_[item]});
      }
    });

    std::vector<Index> vertices{line.first, line.second};
    if (const Index middle = std::get<Index>(best); middle != no_index) {
      vertices = chain_from(line.first, middle);
      vertices.pop_back();
      std::ranges::copy(chain_from(middle, line.second), std::back_inserter(vertices));
    }
    return chains_[line] = std::move(vertices);
  }

  std::vector<Index> chain_from(Index from, Index to) {
    std::vector<Index> vertices = chain(edge_key(from, to));
    if (from > to) {
      std::ranges::reverse(vertices);
    }
    return vertices;
  }

  void add_links(const EdgeKey& line, std::vector<EdgeKey>& links) {
    const auto& vertices = chain(line);
    for (std::size_t link = 1; link < vertices.size(); ++link) {
      links.push_back(edge_key(vertices[link - 1], vertices[link]));
    }
  }

  void find_cuts() {
    cuts_.clear();
    chains_.clear();
    point_tree_.emplace(
        points_.size(), [&](Index item) { return BoxTree::Box(position(points_[item])); },
        tolerance_);

    std::vector<std::pair<Index, Index>> pairs;
    for (const Index point : points_) {
      std::vector<Index> faces;
      tree_.visit_near(BoxTree::Box(position(point)), [&](Index face) {
        if (distance_to(mesh_.triangle(face), position(point)) <= tolerance_) {
          cuts_[face].points.push_back(point);
          for (const Index other : faces) {
            pairs.push_back(edge_key(face, other));
          }
          faces.push_back(face);
        }
      });
    }
    for (auto& [face, cut] : cuts_) {
      for (int corner = 0; corner < 3; ++corner) {
        std::ranges::copy(chain(mesh_.faces[face].edge(corner)), std::back_inserter(cut.points));
      }
      std::ranges::sort(cut.points);
      cut.points.erase(std::ranges::unique(cut.points).begin(), cut.points.end());
    }

    std::ranges::sort(pairs);
    pairs.erase(std::ranges::unique(pairs).begin(), pairs.end());
    for (const auto& [first, second] : pairs) {
      add_common_lines(first, second);
    }
  }

  /// Two faces share the convex hull of their common points, so its outline divides both.
  void add_common_lines(Index first, Index second) {
    Cut& one = cuts_.at(first);
    Cut& other = cuts_.at(second);
    std::vector<Index> common;
    std::ranges::set_intersection(one.points, other.points, std::back_inserter(common));
    if (common.size() < 2) {
      return;
    }

    std::vector<EdgeKey> lines;
    for (const Index face : {first, second}) {
      for (int corner = 0; corner < 3; ++corner) {
        add_links(mesh_.faces[face].edge(corner), lines);
      }
    }
    std::erase_if(lines, [&](const EdgeKey& line) { return !one.has(line) || !other.has(line); });
    std::vector<EdgeKey> outline;
    for (const EdgeKey& side : hull_sides(mesh_.vertices, common, mesh_.triangle(first).normal())) {
      add_links(side, outline);
    }

    for (Cut* cut : {&one, &other}) {
      cut->lines.insert(lines.begin(), lines.end());
      cut->lines.insert(outline.begin(), outline.end());
    }
    if (2 * std::set(outline.begin(), outline.end()).size() > outline.size()) {
      one.overlaps.push_back(second);
    }
  }

  std::vector<Vec3> crossings_of_lines() const {
    std::vector<Vec3> crossings;
    for (const auto& [face, cut] : cuts_) {
      for (auto line = cut.lines.begin(); line != cut.lines.end(); ++line) {
        for (auto other = cut.lines.begin(); other != line; ++other) {
          if (const auto point = passing_point(segment(*line), segment(*other), tolerance_)) {
            crossings.push_back(*point);
          }
        }
      }
    }
    return crossings;
  }

  void add_pieces(Index index, const Cut& cut, std::vector<Face>& faces) {
    const Face& face = mesh_.faces[index];
    const Triangle triangle = mesh_.triangle(index);
    Triangulation pieces(triangle);
    std::vector<Index> vertices(face.corners.begin(), face.corners.end());
    std::map<Index, int> numbers{{vertices[0], 0}, {vertices[1], 1}, {vertices[2], 2}};

    for (int corner = 0; corner < 3; ++corner) {
      const auto along = chain_from(face.corners[corner], face.corners[(corner + 1) % 3]);
      for (const Index vertex : std::span(along).subspan(1, along.size() - 2)) {
        const double share = side_of(triangle, corner).share_nearest(position(vertex));
        numbers.try_emplace(vertex, pieces.add_on_side(corner, share));
        vertices.push_back(vertex);
      }
    }
    // A vertex on two sides pinches the face: what lies between its two places has no area.
    for (int point = 0; point < std::ssize(vertices); ++point) {
      pieces.constrain(numbers[vertices[point]], point);
    }

    const auto number = [&](Index vertex) {
      const auto [entry, is_new] = numbers.try_emplace(vertex);
      if (is_new) {
        entry->second = pieces.add_inside(triangle.shares_of(position(vertex)));
        vertices.resize(std::max<std::size_t>(vertices.size(), entry->second + 1), vertex);
      }
      return entry->second;
    };
    for (const auto& [from, to] : cut.lines) {
      number(from);
      number(to);
    }
    for (const Index point : cut.points) {
      const auto is_beside = [&](int corner) {
        return side_of(triangle, corner).distance(position(point)) <= 2 * tolerance_;
      };
      if (std::ranges::none_of(std::array{0, 1, 2}, is_beside)) {
        number(point);  // a tip that only touches
      }
    }
    for (const auto& [from, to] : cut.lines) {
      pieces.constrain(number(from), number(to));
    }

    for (const auto& corners : pieces.finish()) {
      Face piece{.origin = face.origin};
      for (int corner = 0; corner < 3; ++corner) {
        const Vec2 shares = pieces.shares(corners[corner]);
        piece.corners[corner] = vertices[corners[corner]];
        piece.places[corner] = (1 - shares.sum()) * face.places[0] + shares.x() * face.places[1] +
                               shares.y() * face.places[2];
      }
      if (!piece.is_collapsed()) {
        faces.push_back(piece);
        pass_on_edges(piece, cut.overlaps);
      }
    }
  }

  /// Faces that overlap must have the same pieces there.
  void pass_on_edges(const Face& piece, const std::vector<Index>& overlaps) {
    for (const Index later : overlaps) {
      Cut& cut = cuts_.at(later);
      for (int corner = 0; corner < 3; ++corner) {
        if (cut.has(piece.edge(corner))) {
          cut.lines.insert(piece.edge(corner));
        }
      }
    }
  }

  TriangleMesh& mesh_;
  const FaceTree& tree_;
  double tolerance_;
  std::vector<Index> points_;  ///< the vertices of all contacts
  std::optional<BoxTree> point_tree_;
  std::map<Index, Cut> cuts_;
  std::map<EdgeKey, std::vector<Index>> chains_;
};

}  // namespace

void arrange(TriangleMesh& mesh, FaceTree& tree, double tolerance) {
  // Where several things all but touch, the cuts can leave pieces that cross by less than the
  // tolerance. Those are cut again with a finer one, until they are truly apart.
  constexpr int most_rounds = 5;
  double reach = tolerance;
  Contacts contacts = find_contacts(mesh, tree, reach);
  for (int round = 0; round < most_rounds && !contacts.empty(); ++round) {
    const auto pieces = Arrangement(mesh, tree, reach, std::move(contacts)).cut_faces();
    tree = FaceTree(mesh, tolerance);
    reach /= 30;
    contacts = find_contacts(mesh, tree, reach, pieces);
  }
}

}  // namespace wetmodes
