#include "input/nastran/names.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "input/group_nodes.hpp"
#include "input/id_table.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

/// The elements and nodes that sets and moves may list, beyond a few times the mesh's own.
constexpr std::size_t most_named_items = 5'000'000;

using CommentWords = std::vector<std::string_view>;

/// Zero unless the text is a positive integer.
Id id_in_comment(std::string_view text) {
  text = trim(text);
  Id id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  return error == std::errc() && end == text.data() + text.size() && id > 0 ? id : 0;
}

std::string_view columns_of(std::string_view text, std::size_t first, std::size_t count) {
  return trim(text.substr(std::min(first, text.size()), count));
}

bool names_a_property(std::string_view card) {
  static const auto cards = split_words(
      "PSHELL PCOMP PCOMPG PSHEAR PBAR PBARL PBEAM PBEAML PBEND PROD PTUBE PSOLID PBUSH PBUSH1D");
  return std::ranges::any_of(cards, [&](auto known) { return same_word(card, known); });
}

/// Zero unless a property's card follows the comment.
Id property_below(const Source& source, const Line& comment) {
  const auto card = source.card_after(comment);
  if (!card || !names_a_property(first_word(card->text.substr(0, 8)))) {
    return 0;
  }
  if (card->text.find_first_of(",\t") != std::string_view::npos) {
    const auto fields = split_words(card->text, ",\t ");
    return fields.size() > 1 ? id_in_comment(fields[1]) : 0;
  }
  return id_in_comment(
      columns_of(card->text, 8, columns_of(card->text, 0, 8).ends_with('*') ? 16 : 8));
}

/// A comment such as `$HMNAME COMP 7"Deck" 12 "plate" 4`.
struct QuotedComment {
  explicit QuotedComment(std::string_view text) {
    const auto until_quote = [&] {
      const auto part = text.substr(0, text.find('"'));
      text.remove_prefix(std::min(part.size() + 1, text.size()));
      return part;
    };
    head = split_words(until_quote(), " \t");
    name = trim(until_quote());
    const auto next = until_quote();
    next_id = text.empty() ? 0 : id_in_comment(next);
  }

  CommentWords head;
  std::string_view name;
  Id next_id = 0;  ///< the one before a second name
};

/// An element as a group holds it. A point mass is its node.
struct NamedItem {
  Items kind;
  Index index;
  Id property;
};

class NameReader {
 public:
  NameReader(const Source& source, Draft& draft)
      : source_(source), comments_(source.comments()), draft_(draft) {
    constexpr std::size_t times_the_mesh = 10;
    const Mesh& mesh = draft.model.mesh;
    most_listed_ += times_the_mesh * (mesh.nodes.size() + mesh.shells.size() + mesh.solids.size());
  }

  void read() {
    for (; at_ < comments_.size(); ++at_) {
      const auto text = text_at(at_);
      if (text.starts_with("HMNAME") || text.starts_with("HMSET ")) {
        read_hypermesh_name(QuotedComment(text));
      } else if (text.starts_with("HMMOVE")) {
        read_move(id_in_comment(text.substr(6)));
      } else if (text.starts_with("ANSA_NAME_COMMENT;")) {
        read_ansa_name(std::string(text));
      } else if (const auto colon = text.find(':'); colon != text.npos) {
        read_heading(split_words(text.substr(0, colon), " \t"), trim(text.substr(colon + 1)));
      }
    }
    add_components();
    add_sets();
    if (listed_ > most_listed_) {
      note("the deck's components and sets list more than {} items; the rest get no names",
           most_listed_);
    }
  }

 private:
  struct Component {
    std::string_view name;
    Id property = 0;
    bool has_moves = false;
  };
  struct NamedSet {
    std::string_view name;
    bool of_nodes = false;
  };

  /// Without the dollar sign.
  std::string_view text_at(std::size_t at) const {
    const auto text = trim(comments_[at].text);
    return text.substr(text.starts_with('$') ? 1 : 0);
  }

  bool is_continued() const {
    return at_ + 1 < comments_.size() &&
           comments_[at_ + 1].place.file == comments_[at_].place.file &&
           comments_[at_ + 1].place.line == comments_[at_].place.line + 1;
  }

  void name_property(Id id, std::string_view name) {
    if (id != 0 && !name.empty()) {
      draft_.model.property_names[id] = name;
    }
  }

  /// Femap, Patran and NX put the name after a colon, above the property's card.
  void read_heading(const CommentWords& words, std::string_view name) {
    const Id id = words.empty() ? 0 : id_in_comment(words.back());
    const auto lead = std::span(words).first(words.size() - (id != 0 ? 1 : 0));
    const auto ends_with = [&](std::string_view first, std::string_view second) {
      return lead.size() >= 2 && same_word(lead[lead.size() - 2], first) &&
             same_word(lead.back(), second);
    };
    const bool is_femap = (ends_with("Femap", "Property") || ends_with("Nastran", "Property")) &&
                          same_word(lead.front(), "Femap");
    const bool is_patran = ends_with("for", "region") && same_word(lead.front(), "Elements");
    if (is_femap || is_patran || ends_with("*", "Property")) {
      name_property(id != 0 ? id : property_below(source_, comments_[at_]), name);
    }
  }

  /// `$ANSA_NAME_COMMENT;7;PSHELL;Deck;`, which is broken after 80 columns.
  void read_ansa_name(std::string text) {
    if (std::ranges::count(text, ';') == 3 && text.size() >= 78 && is_continued()) {
      text += text_at(at_ + 1);
    }
    const auto fields = split_words(text, ";");
    if (fields.size() > 3 && names_a_property(fields[2]) &&
        text[fields[3].data() - text.data() - 2] != ';') {
      name_property(id_in_comment(fields[1]), trim(fields[3]));
    }
  }

  void read_hypermesh_name(const QuotedComment& comment) {
    const auto& head = comment.head;
    if (head.size() != 3 || comment.name.empty()) {
      return;
    }
    if (head[0] == "HMSET" && (head[2] == "1" || head[2] == "2")) {
      sets_[id_in_comment(head[1])] = {comment.name, head[2] == "1"};
    } else if (head[1].starts_with("PROP")) {
      name_property(id_in_comment(head[2]), comment.name);
    } else if (const Id id = id_in_comment(head[2]); id != 0 && head[1].starts_with("COMP")) {
      components_[id].name = comment.name;
      components_[id].property = comment.next_id;
    }
  }

  /// The lines below `$HMMOVE 7` list that component's elements, in fields of eight columns.
  void read_move(Id component) {
    CommentWords fields;
    while (is_continued() && text_at(at_ + 1).starts_with("       ")) {
      const auto text = text_at(++at_);
      for (std::size_t column = 7; column < text.size(); column += 8) {
        fields.push_back(columns_of(text, column, 8));
      }
    }
    if (component != 0) {
      components_[component].has_moves = true;
      for_each_listed(fields, element_ids(), [&](Index item) { owners_[item] = component; });
    }
  }

  /// The positions in `table` of the ids and THRU ranges, up to any other word.
  template <class Visit>
  void for_each_listed(const CommentWords& words, const IdTable& table, Visit visit) {
    for (std::size_t at = 0; at < words.size() && listed_ <= most_listed_; ++at) {
      const Id first = id_in_comment(words[at]);
      if (first == 0) {
        return;
      }
      Id last = first;
      if (at + 2 < words.size() && same_word(words[at + 1], "THRU")) {
        last = id_in_comment(words[at += 2]);
      }
      const auto found = table.between(first, last);
      listed_ += found.size();
      std::ranges::for_each(found, visit);
    }
  }

  /// Made when first asked for, with `items_` and `owners_` in the same order.
  const IdTable& element_ids() {
    if (!element_ids_) {
      element_ids_.emplace();
      const Mesh& mesh = draft_.model.mesh;
      const auto add = [&](Id id, NamedItem item) {
        if (element_ids_->add(id)) {
          items_.push_back(item);
        }
      };
      const auto add_all = [&](Items kind, const auto& elements, const auto& sections) {
        for (Index index = 0; index < std::ssize(elements); ++index) {
          add(elements[index].id, {kind, index, sections[elements[index].section].id});
        }
      };
      add_all(Items::solids, mesh.solids, mesh.solid_sections);  // before their faces
      add_all(Items::shells, mesh.shells, mesh.shell_sections);
      for (Index shell = 0; shell < std::ssize(mesh.shells); ++shell) {
        if (mesh.is_solid_face(mesh.shells[shell])) {
          faces_[mesh.shells[shell].id].push_back(shell);
        }
      }
      add_all(Items::beams, mesh.beams, mesh.beam_sections);
      add_all(Items::rods, mesh.rods, mesh.rod_sections);
      for (const PointMass& mass : mesh.masses) {
        add(mass.id, {Items::nodes, mass.node, 0});
      }
      owners_.resize(items_.size());
    }
    return *element_ids_;
  }

  /// An element that is not moved is in the component of its property. A component that states no
  /// property and has no moves stands for the property of its own id.
  void add_components() {
    if (components_.empty()) {
      return;
    }
    std::map<Id, Id> by_property;
    for (const auto& [id, component] : components_) {
      if (!component.has_moves) {
        by_property.try_emplace(component.property != 0 ? component.property : id, id);
      }
    }
    for (const auto& [id, component] : components_) {
      if (component.property != 0) {
        by_property.try_emplace(component.property, id);
      }
    }

    element_ids();
    std::map<Id, Group> groups;
    for (std::size_t item = 0; item < items_.size(); ++item) {
      const auto& [kind, index, property] = items_[item];
      if (owners_[item] != 0) {
        groups[owners_[item]].of(kind).push_back(index);
      } else if (const auto owner = by_property.find(property); owner != by_property.end()) {
        groups[owner->second].of(kind).push_back(index);
      }
    }
    for (auto& [id, group] : groups) {
      add_group(components_[id].name, std::move(group));
    }
  }

  /// `$HMSET` names a SET of the case control, whose lines go on after a comma.
  void add_sets() {
    const auto lines = source_.case_control();
    std::optional<IdTable> node_ids;
    for (std::size_t at = 0; at < lines.size() && !sets_.empty(); ++at) {
      const auto head = split_words(lines[at].text, " \t,=");
      const auto set = head.size() > 2 && same_word(head[0], "SET")
                           ? sets_.extract(id_in_comment(head[1]))
                           : decltype(sets_)::node_type();
      if (!set) {
        continue;
      }
      CommentWords words(head.begin() + 2, head.end());
      while (lines[at].text.ends_with(',') && at + 1 < lines.size()) {
        std::ranges::copy(split_words(lines[++at].text, " \t,"), std::back_inserter(words));
      }
      if (std::ranges::any_of(words, [](auto word) { return same_word(word, "EXCEPT"); })) {
        continue;
      }

      Group group;
      if (set.mapped().of_nodes) {
        if (!node_ids) {
          node_ids = IdTable::of(draft_.model.mesh.nodes);
        }
        for_each_listed(words, *node_ids,
                        [&](Index node) { group.of(Items::nodes).push_back(node); });
      } else {
        for_each_listed(words, element_ids(), [&](Index item) {
          group.of(items_[item].kind).push_back(items_[item].index);
        });
      }
      add_group(set.mapped().name, std::move(group));
    }
  }

  /// A case looks for groups first, so a name that it reads as ids must not become one.
  void add_group(std::string_view name, Group group) {
    if (name == "all" || name.find_first_not_of("0123456789:+- ") == name.npos) {
      return;
    }
    const Mesh& mesh = draft_.model.mesh;
    auto& nodes = group.of(Items::nodes);
    nodes = nodes_of(mesh, group);
    for (const Index solid : group.of(Items::solids)) {
      if (const auto faces = faces_.find(mesh.solids[solid].id); faces != faces_.end()) {
        std::ranges::copy(faces->second, std::back_inserter(group.of(Items::shells)));
      }
    }
    listed_ += nodes.size();
    if (!nodes.empty()) {
      group.name = group.label = name;
      draft_.groups.push_back(std::move(group));
    }
  }

  const Source& source_;
  std::span<const Line> comments_;
  Draft& draft_;
  std::size_t at_ = 0;
  std::size_t listed_ = 0;
  std::size_t most_listed_ = most_named_items;

  std::map<Id, Component> components_;
  std::map<Id, NamedSet> sets_;
  std::optional<IdTable> element_ids_;
  std::map<Id, std::vector<Index>> faces_;  ///< of each solid, among the shells
  std::vector<NamedItem> items_;
  std::vector<Id> owners_;  ///< the component that an item was moved to, or zero
};

}  // namespace

void read_names(const Source& source, Draft& draft) {
  NameReader(source, draft).read();
}

}  // namespace wetmodes::nastran
