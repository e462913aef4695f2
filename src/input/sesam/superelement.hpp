#pragma once

#include <span>

#include "input/draft.hpp"
#include "input/id_table.hpp"
#include "input/sesam/omissions.hpp"
#include "input/sesam/record_file.hpp"

namespace wetmodes::sesam {

enum class Family {
  flat_shell,
  curved_shell,
  membrane,
  beam,
  truss,
  solid,
  mass,
  axial_spring,
  ground_spring,
  general_spring,
  damper
};

struct ElementType {
  Id number = 0;
  Family family{};
  /// For each node in the mesh's order, its place in the file's, from 1.
  std::vector<int> order;
};

/// What an element has at one of its nodes. A number of zero refers to nothing.
struct ElementNode {
  Index node = 0;
  Id geometry = 0;
  Id fixation = 0;
  Id eccentricity = 0;
  Id axes = 0;
};

/// A GELMNT1 and its GELREF1.
struct ElementRecords {
  Id id = 0;
  const ElementType* type = nullptr;
  RecordText definition;
  RecordText references;
  Id material = 0;
  std::vector<ElementNode> nodes;  ///< in the mesh's order

  [[noreturn]] void fail(std::string_view problem) const;
};

/// What has become of an element.
struct PlacedElement {
  const ElementType* type = nullptr;  ///< null if it is refused
  std::vector<Index> nodes;           ///< in the mesh's order
  Items kind = Items::nodes;          ///< that of springs and masses too
  Slice items;                        ///< in the mesh's list of that kind
};

/// The file's one superelement, while it is read. The records refer to nodes and elements by their
/// internal numbers; the mesh gets the external ones.
struct Superelement {
  explicit Superelement(const RecordFile& records);

  const RecordFile& file;
  Draft draft;
  Omissions omissions;

  RecordIndex materials;
  RecordIndex thicknesses;
  RecordIndex beam_geometries;
  RecordIndex unit_vectors;
  RecordIndex eccentricities;
  RecordIndex fixations;
  RecordIndex transformations;

  IdTable node_numbers;
  /// For each node, the components that its values in a record stand for.
  std::vector<std::vector<int>> node_dofs;
  /// The DOFs that BNBCD prescribes.
  std::map<Index, Components> prescribed;

  IdTable element_numbers;
  std::vector<PlacedElement> elements;
  /// A power of ten above every element's id.
  Id element_id_step = 0;

  /// The position in the mesh's list, by family, geometry, material and variant.
  std::map<std::tuple<Family, Id, Id, bool>, Index> sections;
  std::map<Id, std::string> geometry_names;
  std::map<Id, std::string> material_names;

  Mesh& mesh() { return draft.model.mesh; }
  const Mesh& mesh() const { return draft.model.mesh; }

  /// By the internal number in that field.
  Index node(const Record& record, int field, std::string_view label) const;
  const PlacedElement& element(const Record& record, int field, std::string_view label) const;

  /// The values by component of a record that has NDOF in that field, and then one for each DOF.
  Vec6 node_values(const Record& record, int field, Index node) const;

  /// The columns are the local axes of a BNTRCOS. Number 0 has the basic ones.
  Mat3 axes(Id number, const RecordText& user) const;
};

/// The smallest power of ten above the number, and at least 1000.
Id decimal_step(Id number);

// The steps of reading, in their order.
void read_nodes(Superelement& part);
void read_constraints(Superelement& part);
void read_node_masses(Superelement& part);
void read_elements(Superelement& part, Purpose purpose);
void read_sets(Superelement& part);
void read_loads(Superelement& part, Purpose purpose);

// Each adds to the mesh, or refuses the element.
void add_shell(const ElementRecords& element, Superelement& part);
void add_beam(const ElementRecords& element, Superelement& part);
void add_truss(const ElementRecords& element, Superelement& part);
void add_solid(const ElementRecords& element, Superelement& part);
void add_mass(const ElementRecords& element, Superelement& part);
void add_spring(const ElementRecords& element, Superelement& part);

}  // namespace wetmodes::sesam
