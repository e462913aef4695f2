#include "input/nastran/cards.hpp"
#include "input/text/words.hpp"
#include "model/shapes/beam_line.hpp"

namespace wetmodes::nastran {
namespace {

Mat3 read_bush_axes(const Card& card, const Bush& bush, Deck& deck) {
  const Field system{card.name() == "CBUSH1D" ? 5 : 8, "CID"};
  const Mesh& mesh = deck.mesh();
  const Node& first = mesh.nodes[bush.ends[0]];
  if (!card.blank(system.number)) {
    return deck.points.systems.find(card, system).axes_at(first.position);
  }
  if (bush.ends[1] == no_index || mesh.position(bush.ends[1]) == first.position) {
    card.fail(system, "is blank, but is needed when GB is blank or lies on GA");
  }

  Beam line{.ends = bush.ends};
  if (!card.all_blank(5, 7)) {
    line.orientation = read_orientation(card, bush.ends[0], first.axes, deck);
  } else if (bush.stiffness[1] == bush.stiffness[2] && bush.stiffness[4] == bush.stiffness[5]) {
    line.orientation = (mesh.position(bush.ends[1]) - first.position).unitOrthogonal();
  } else {
    card.fail("its stiffness differs across its axis, so it needs G0, X1 to X3, or CID");
  }

  if (const auto defect = shape_defect(mesh, line)) {
    card.fail(*defect);
  }
  return beam_line(mesh, line).axes;
}

}  // namespace

void read_pbush(const Card& card, Deck& deck) {
  deck.properties.bushes.define(card, {1, "PID"});
  BushProperty property;

  const int size = card.size();
  for (int first = 2; first <= size; first += 8) {
    const auto flag = to_upper(card.text(first));
    if (flag == "K") {
      for (int spring = 0; spring < 6; ++spring) {
        const auto name = fmt::format("K{}", spring + 1);
        property.stiffness[spring] = card.real({first + 1 + spring, name}, 0);
      }
    } else if (flag == "M") {
      property.mass = deck.mass_scale * card.non_negative({first + 1, "M"});
    } else if (!is_among(flag, "B GE RCV T") && !card.all_blank(first, first + 6)) {
      card.fail({first, "a line's flag"},
                fmt::format("is \"{}\", but must be K, B, GE, RCV, M or T", flag));
    }
    card.expect_blank(first + 7, first + 7);
  }
  deck.properties.bushes.entries.push_back(property);
}

void read_pbush1d(const Card& card, Deck& deck) {
  deck.properties.bushes.define(card, {1, "PID"});
  for (int number = card.size(); number > 8; --number) {
    if (is_among(to_upper(card.text(number)), "SPRING GENER")) {
      warn("{}", card.message(
                     "its non-linear spring is not used; K is, as in Nastran's linear solutions"));
    }
  }
  deck.properties.bushes.entries.push_back({card.real({2, "K"}, 0) * Vec6::Unit(0),
                                            deck.mass_scale * card.non_negative({4, "M"}), true});
}

void read_cbush(const Card& card, Deck& deck) {
  Bush bush{.id = deck.elements.ids.define(card, {1, "EID"})};
  const auto& property = deck.properties.bushes.entries[property_of(card, deck.properties.bushes)];
  if (property.is_axial != (card.name() == "CBUSH1D")) {
    card.fail({2, "PID"}, "is of the wrong kind: a CBUSH1D, and no CBUSH, takes a PBUSH1D");
  }
  const std::size_t ends = card.integer({4, "GB"}, 0) == 0 ? 1 : 2;
  read_nodes(card, 3, std::array<std::string_view, 2>{"GA", "GB"}, std::span(bush.ends).first(ends),
             deck);
  bush.stiffness = property.stiffness;
  bush.axes = read_bush_axes(card, bush, deck);
  card.expect_end_after(property.is_axial ? 5 : 13);

  Mesh& mesh = deck.mesh();
  const Vec3 start = mesh.position(bush.ends[0]);
  const Vec3 finish = mesh.position(bush.nodes().back());
  double share = card.real({9, "S"}, 0.5);
  bush.place = start + share * (finish - start);

  if (constexpr Field system{10, "OCID"}; card.integer(system, -1) != -1) {
    bush.place =
        start + deck.points.systems.find(card, system).axes_at(start) * read_vector(card, 11, 'S');
    const double way = (bush.place - start).norm() + (bush.place - finish).norm();
    share = way > 0 ? (bush.place - start).norm() / way : 0.5;
  }
  mesh.bushes.push_back(bush);
  if (property.is_axial && ends == 2 &&
      bush.axes.col(0).cross(finish - start).norm() > 1e-6 * (finish - start).norm()) {
    card.fail(
        {5, "CID"},
        "has its first axis across the line from GA to GB, which is not supported; use a CBUSH");
  }

  if (property.mass > 0) {
    mesh.masses.push_back(PointMass::body(bush.id, bush.ends[0], (1 - share) * property.mass));
    mesh.masses.push_back(PointMass::body(bush.id, bush.nodes().back(), share * property.mass));
  }
}

}  // namespace wetmodes::nastran
