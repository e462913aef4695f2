#include "output/export/op2_geometry.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

/// The words that start a card's record. The second is its bit in the table's trailer.
using Op2Key = std::array<std::int32_t, 3>;

constexpr Op2Key grid_key{4501, 45, 1};
constexpr Op2Key spoint_key{5551, 49, 105};

struct Op2Card {
  ExportShape shape;
  Op2Key key;
  std::size_t node_words;
};

/// In Nastran's order, which is that of the names.
constexpr std::array<Op2Card, 12> op2_cards{{
    {ExportShape::beam, {2408, 24, 180}, 2},          // CBAR
    {ExportShape::hexahedron, {7308, 73, 253}, 20},   // CHEXA
    {ExportShape::mass, {1401, 14, 63}, 1},           // CONM1
    {ExportShape::wedge, {4108, 41, 280}, 15},        // CPENTA
    {ExportShape::pyramid, {17200, 172, 1000}, 14},   // CPYRAM
    {ExportShape::quad4, {2958, 51, 177}, 4},         // CQUAD4
    {ExportShape::quad8, {4701, 47, 326}, 8},         // CQUAD8
    {ExportShape::rod, {3001, 30, 48}, 2},            // CROD
    {ExportShape::tetrahedron, {5508, 55, 217}, 10},  // CTETRA
    {ExportShape::tri3, {5959, 59, 282}, 3},          // CTRIA3
    {ExportShape::tri6, {4801, 48, 327}, 6},          // CTRIA6
    {ExportShape::link, {5201, 52, 11}, 2},           // PLOTEL
}};

void mark_in_trailer(const Op2Key& key, Op2Stream::Trailer& trailer) {
  const int bit = (key[1] - 1) % 96;
  trailer[1 + bit / 16] |= 1 << (15 - bit % 16);
}

void add_op2_key(Op2Stream& stream, const Op2Key& key) {
  stream.add(key[0], key[1], key[2]);
}

void add_op2_vector(Op2Stream& stream, const Vec3& vector) {
  stream.add(vector.x(), vector.y(), vector.z());
}

void end_geometry_table(Op2Stream& stream) {
  stream.add(65535, 65535, 65535);
  stream.end_record();
  stream.end_table();
}

/// The words after the nodes.
void add_card_tail(Op2Stream& stream, const Mesh& mesh, const ExportElement& element) {
  constexpr double blank = -1;  // a thickness at a corner
  const auto offset = [&] { return mesh.shells[element.index].offset; };
  switch (element.shape) {
    case ExportShape::beam: {
      const Beam& beam = mesh.beams[element.index];
      add_op2_vector(stream, beam.orientation);
      stream.add(1, 0, 0);  // it is a vector, and there are no pin flags
      add_op2_vector(stream, beam.offsets[0]);
      add_op2_vector(stream, beam.offsets[1]);
      break;
    }
    case ExportShape::mass:
      stream.add(0);
      for (int row = 0; row < dofs_per_node; ++row) {
        for (int column = 0; column <= row; ++column) {
          stream.add(mesh.masses[element.index].matrix(row, column));
        }
      }
      break;
    case ExportShape::quad4:
      stream.add(0.0, offset(), 0, 0, blank, blank, blank, blank);
      break;
    case ExportShape::quad8:
      stream.add(blank, blank, blank, blank, 0.0, offset(), 0);
      break;
    case ExportShape::tri3:
      stream.add(0.0, offset(), 0, 0, 0, blank, blank, blank);
      break;
    case ExportShape::tri6:
      stream.add(0.0, offset(), blank, blank, blank, 0);
      break;
    default:
      break;
  }
}

void write_element_record(Op2Stream& stream, const ExportModel& model, const Op2Card& card,
                          std::vector<const ExportElement*>& elements) {
  std::ranges::sort(elements, {}, &ExportElement::id);
  add_op2_key(stream, card.key);
  for (const ExportElement* element : elements) {
    stream.add(element->id);
    if (element->property != 0) {
      stream.add(element->property);
    }
    for (const Index node : element->nodes) {
      stream.add(model.node_labels[node]);
    }
    stream.add_zeros(card.node_words - element->nodes.size());
    add_card_tail(stream, model.mesh, *element);
  }
  stream.end_record();
}

void write_grid_table(Op2Stream& stream, const ExportModel& model, std::span<const Index> grids) {
  Op2Stream::Trailer trailer{101};
  mark_in_trailer(grid_key, trailer);
  stream.begin_table("GEOM1", trailer);
  add_op2_key(stream, grid_key);
  for (const Index node : grids) {
    stream.add(model.node_labels[node], 0);
    add_op2_vector(stream, model.mesh.position(node));
    stream.add_zeros(3);  // CD is the basic system, as are the results
  }
  stream.end_record();
  end_geometry_table(stream);
}

void write_element_table(Op2Stream& stream, const ExportModel& model,
                         std::span<const Index> scalar_points) {
  Op2Stream::Trailer trailer{102};
  std::array<std::vector<const ExportElement*>, op2_cards.size()> by_card;
  for (const ExportElement& element : model.elements) {
    const auto card = std::ranges::find(op2_cards, element.shape, &Op2Card::shape);
    by_card[card - op2_cards.begin()].push_back(&element);
    mark_in_trailer(card->key, trailer);
  }
  if (!scalar_points.empty()) {
    mark_in_trailer(spoint_key, trailer);
  }

  stream.begin_table("GEOM2", trailer);
  for (std::size_t card = 0; card < op2_cards.size(); ++card) {
    if (!by_card[card].empty()) {
      write_element_record(stream, model, op2_cards[card], by_card[card]);
    }
  }
  if (!scalar_points.empty()) {
    add_op2_key(stream, spoint_key);
    for (const Index node : scalar_points) {
      stream.add(model.node_labels[node]);
    }
    stream.end_record();
  }
  end_geometry_table(stream);
}

}  // namespace

void write_op2_geometry(Op2Stream& stream, const ExportModel& model) {
  std::vector<Index> grids;
  std::vector<Index> scalar_points;
  for (const Index node : model.node_order) {
    (model.mesh.nodes[node].scalar ? scalar_points : grids).push_back(node);
  }
  if (!grids.empty()) {
    write_grid_table(stream, model, grids);
  }
  if (!model.elements.empty() || !scalar_points.empty()) {
    write_element_table(stream, model, scalar_points);
  }
}

}  // namespace wetmodes
