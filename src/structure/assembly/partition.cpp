#include "structure/assembly/partition.hpp"

#include <algorithm>

#include "algebra/sparse/graph.hpp"
#include "core/messages.hpp"

namespace wetmodes {
namespace {

template <class Element>
std::vector<Index> masters_of(const Element& element, const DofMap& map) {
  std::vector<Index> masters;
  for (const Index node : element.nodes()) {
    if (map.links[node].empty()) {
      masters.push_back(node);
    }
    for (const auto& link : map.links[node]) {
      masters.push_back(link.master);
    }
  }
  return masters;
}

/// Copies the items that some indices point to, once each, and points the indices at the copies.
template <class Item>
class Excerpt {
 public:
  Excerpt(const std::vector<Item>& whole, std::vector<Item>& copies)
      : whole_(whole), copies_(copies) {}

  /// Returns whether the item is new.
  bool take(Index& index) {
    const auto [entry, is_new] = copy_of_.try_emplace(index, copies_.size());
    if (is_new) {
      copies_.push_back(whole_[index]);
    }
    index = entry->second;
    return is_new;
  }

 private:
  const std::vector<Item>& whole_;
  std::vector<Item>& copies_;
  std::unordered_map<Index, Index> copy_of_;
};

template <class Element, class Section>
void take_sections(std::vector<Element>& elements, const std::vector<Section>& whole,
                   std::vector<Section>& copies) {
  Excerpt sections(whole, copies);
  for (auto& element : elements) {
    sections.take(element.section);
  }
}

class Splitter {
 public:
  Splitter(const Model& model, const DofMap& map, const ShellJoints& joints,
           const std::vector<int>& owners, Comm comm)
      : mesh_(model.mesh), map_(map), comm_(comm), parts_(comm.size()), places_(owners.size()) {
    for (Index node = 0; node < std::ssize(owners); ++node) {
      parts_[owners[node]].own_nodes.push_back({node, mesh_.nodes[node], map.eliminated[node]});
    }

    Index next_place = 0;
    for (auto& part : parts_) {
      part.settings = model.structure;
      part.places.begin = next_place;
      for (const auto& own : part.own_nodes) {
        places_[own.index] = next_place++;
      }
      part.places.end = next_place;
    }

    const auto owner_of = [&](const auto& element) {
      return owners[masters_of(element, map).front()];
    };
    for_each_element_list([&](auto list) {
      for (const auto& element : mesh_.*list) {
        (parts_[owner_of(element)].mesh.*list).push_back(element);
      }
    });
    for (Index shell = 0; shell < std::ssize(mesh_.shells); ++shell) {
      parts_[owner_of(mesh_.shells[shell])].joints.add(joints.of(shell));
    }
  }

  Part take(int rank) {
    Part part = std::move(parts_[rank]);
    take_sections(part.mesh.shells, mesh_.shell_sections, part.mesh.shell_sections);
    take_sections(part.mesh.beams, mesh_.beam_sections, part.mesh.beam_sections);
    take_sections(part.mesh.solids, mesh_.solid_sections, part.mesh.solid_sections);
    take_sections(part.mesh.rods, mesh_.rod_sections, part.mesh.rod_sections);

    Excerpt nodes(mesh_.nodes, part.mesh.nodes);
    for_each_element(part.mesh, [&](auto& element) {
      for (Index& node : element.nodes()) {
        if (const Index in_model = node; nodes.take(node)) {
          part.motions.push_back(motion_of(in_model));
        }
      }
    });

    part.result_nodes = comm_.slice(static_cast<Index>(places_.size()), rank);
    for (Index node = part.result_nodes.begin; node < part.result_nodes.end; ++node) {
      part.result_motions.push_back(motion_of(node));
    }
    return part;
  }

 private:
  NodeMotion motion_of(Index node) const {
    NodeMotion motion{places_[node], map_.links[node]};
    for (auto& link : motion.links) {
      link.master = places_[link.master];
    }
    return motion;
  }

  const Mesh& mesh_;
  const DofMap& map_;
  Comm comm_;
  std::vector<Part> parts_;
  std::vector<Index> places_;
};

}  // namespace

std::vector<int> partition_nodes(const Mesh& mesh, const DofMap& map, int ranks) {
  Graph graph(mesh.nodes.size());
  for_each_element(mesh, [&](const auto& element) {
    const auto masters = masters_of(element, map);
    for (const Index master : masters) {
      graph[master].insert(graph[master].end(), masters.begin(), masters.end());
    }
  });
  return partition_graph(std::move(graph), ranks);
}

Part distribute(const Model& model, const DofMap& map, const ShellJoints& joints,
                const std::vector<int>& owners, Comm comm) {
  std::optional<Splitter> splitter;
  comm.on_root([&] { splitter.emplace(model, map, joints, owners, comm); });
  return scatter(comm, [&](int rank) { return splitter->take(rank); });
}

}  // namespace wetmodes
