#include "input/nastran/control/case_control.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "input/nastran/control/command.hpp"
#include "input/nastran/limits.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

class CaseControlReader {
 public:
  CaseControlReader(Source& source, Omissions& omissions)
      : source_(source), omissions_(omissions) {}

  CaseControl read() {
    bool continued = false;
    for (const Line& line : source_.case_control()) {
      const Command command(line);
      if (is_among(command.word, "SKIPON SKIPOFF")) {
        is_skipping_ = command.word == "SKIPON";
      } else if (is_skipping_) {
        continue;
      } else if (command.is("OUTPUT") && !command.options.empty()) {
        omissions_.skip(fmt::format("OUTPUT({})", command.options));
        in_plot_packet_ = true;
      } else if (!continued) {
        read_command(command, line);
      } else if (in_factors_) {
        add_factors(line.text, line.place);
      } else if (list_ != nullptr) {
        list_->text += line.text;
      }
      continued = line.text.ends_with(',') && !command.is_text() && !command.is("PARAM");
    }

    for (const auto& [command, list] : matrix_lists_) {
      select_matrices(command, list);
    }
    if (control_.subcases.size() < 2) {
      control_.single_superelement.reset();
    }
    control_.present = !source_.case_control().empty() || !source_.executive().empty();
    if (control_.subcases.empty()) {
      control_.subcases.push_back(global_);
    }
    return std::move(control_);
  }

 private:
  /// What follows a command's equals sign, with its continuations.
  struct List {
    std::string text;
    Place place;
  };

  /// From names with optional factors, as in "1.25*KA, KB", or from the id of a SET of them.
  void select_matrices(const std::string& command, const List& list) {
    const auto set = sets_.find(parse_integer(trim(list.text)).value_or(0));
    std::string text = to_upper(set == sets_.end() ? list.text : set->second.text);
    for (auto star = text.find('*'); star != text.npos; star = text.find('*', star + 2)) {
      text.replace(star, 1, " * ");
    }
    const auto words = split_words(text, " ,\t");
    for (std::size_t at = 0; at < words.size(); ++at) {
      const bool is_scaled = at + 2 < words.size() && words[at + 1] == "*";
      const double factor = is_scaled ? parse_real(words[at]).value_or(NAN) : 1;
      at += is_scaled ? 2 : 0;
      if (!(std::abs(factor) <= largest_real) || control_.matrices.size() >= most_subcases) {
        source_.fail(
            list.place,
            fmt::format("{} takes names, or real factors and names such as 1.25*KA", command));
      }
      control_.matrices.push_back({command, std::string(words[at]), factor, list.place});
    }
  }

  /// As in Nastran, the matrices are the model's, so later subcases may only repeat them.
  void start_matrix_list(const Command& command) {
    const auto [entry, is_new] =
        matrix_lists_.try_emplace(command.word, List{std::string(command.value), command.place});
    if (is_new) {
      list_ = &entry->second;
    } else if (!entry->second.text.starts_with(command.value)) {
      omissions_.refuse(fmt::format("case control {}", command.word), command.place, 1,
                        ", which differs from the one above");
    }
  }

  void note_output_command(std::string_view name, const Command& command) {
    omissions_.skip(std::string(name));
    if (const auto equals = command.value.find('=');
        name == "SET" && equals != std::string_view::npos) {
      if (const auto id = parse_integer(trim(command.value.substr(0, equals))); id > 0) {
        list_ = &(sets_[*id] = {std::string(command.value.substr(equals + 1)), command.place});
      }
    } else if (name == "SUPER" && !same_word(command.value, "ALL")) {
      control_.single_superelement = command.place;
    }
  }

  void read_command(const Command& command, const Line& line) {
    const auto selecting = find_command(command.word, selecting_commands);
    in_factors_ = command.is("SUBSEQ");
    list_ = nullptr;
    if (command.is_text()) {
      read_text(command);
    } else if (command.is("SUBCASE") || command.is("SUBCOM")) {
      start_subcase(command);
    } else if (command.is("REPCASE")) {
      repeated_ = global_;
      current_ = &repeated_;
    } else if (in_factors_) {
      current_->factors.clear();
      add_factors(command.value, command.place);
    } else if (command.is("TEMPERATURE")) {
      read_temperature(command);
    } else if (!selecting.empty() || command.is("LOADSET")) {
      select(selecting.empty() ? "LOADSET" : selecting, command);
    } else if (is_among(command.word, matrix_commands)) {
      start_matrix_list(command);
    } else if (command.is("PARAM")) {
      add_parameter(fmt::to_string(fmt::join(split_words(command.value, " ,=\t"), ",")), line);
    } else if (command.is("AUTOSPC")) {
      add_parameter(fmt::format("AUTOSPC,{}", command.value), line);
    } else if (const auto name = find_command(command.word, harmless_commands); !name.empty()) {
      note_output_command(name, command);
    } else if (!in_plot_packet_) {
      const auto known = split_words("SPC MPC METHOD MFLUID LOAD SUBCASE TITLE");
      omissions_.refuse(
          fmt::format("case control {}", command.word.empty() ? trim(line.text) : command.word),
          command.place, 1, did_you_mean(command.word, known));
    }
  }

  void read_text(const Command& command) {
    if (!command.is("TITLE") || current_ != &global_) {
      current_->title = command.value;
    }
    if (command.is("TITLE") && control_.title.empty()) {
      control_.title = command.value;
    }
  }

  void start_subcase(const Command& command) {
    const auto id = parse_integer(command.value).value_or(-1);
    if (id < 0 || id > largest_id || !subcase_ids_.insert(id).second) {
      source_.fail(command.place, fmt::format("{} needs an id of its own, not \"{}\"", command.word,
                                              command.value));
    }
    if (subcase_ids_.size() > most_subcases) {
      source_.fail(command.place,
                   fmt::format("a deck may have {} subcases at most", most_subcases));
    }

    current_ = &control_.subcases.emplace_back(global_);
    current_->id = id;
    current_->place = command.place;
    current_->combines = !command.is("SUBCASE");
    if (control_.subcases.front().combines) {
      source_.fail(command.place, "a SUBCOM must follow the SUBCASEs that it combines");
    }
  }

  void add_factors(std::string_view text, Place place) {
    for (const auto word : split_words(text, " ,\t")) {
      const auto factor = parse_real(word);
      if (!factor || std::abs(*factor) > largest_real ||
          current_->factors.size() >= most_subcases) {
        source_.fail(place,
                     fmt::format("SUBSEQ takes a number for each subcase, not \"{}\"", word));
      }
      current_->factors.push_back(*factor);
    }
  }

  /// Without an option, the set is both a load and the materials' temperature.
  void read_temperature(const Command& command) {
    if (command.options != "LOAD") {
      control_.material_temperature = command.place;
    }
    if (command.options.starts_with("INIT")) {
      select("INITIAL", command);
    } else if (!command.options.starts_with("MAT")) {
      select("TEMPERATURE", command);
    }
  }

  void select(std::string_view name, const Command& command) {
    if (command.options == "FLUID") {
      omissions_.skip(fmt::format("{}(FLUID)", name));
      return;
    }

    const auto set = parse_integer(command.value);
    if (!set || *set < 0) {
      source_.fail(command.place,
                   fmt::format("{} must be given a set's id, not \"{}\"", name, command.value));
    }
    if (current_->combines && name == "LOAD") {
      source_.fail(command.place, "a SUBCOM takes its loads from SUBSEQ; move LOAD to a SUBCASE");
    }
    current_->selections[std::string(name)] = {*set, command.place};
  }

  void add_parameter(std::string_view fields, const Line& line) {
    Card card(source_);
    card.start({source_.keep(fmt::format("PARAM,{}", fields)), line.place});
    if (same_word(card.text(1), "INREL")) {
      current_->selections["INREL"] = {card.integer({2, "the value"}), line.place};
    } else {
      control_.parameters.push_back(std::move(card));
    }
  }

  Source& source_;
  Omissions& omissions_;
  CaseControl control_;
  Subcase global_;
  Subcase repeated_;  ///< a REPCASE, which only asks for more output
  Subcase* current_ = &global_;
  std::set<std::int64_t> subcase_ids_;
  std::map<std::string, List> matrix_lists_;
  std::map<std::int64_t, List> sets_;
  List* list_ = nullptr;  ///< that the next line may continue
  bool is_skipping_ = false;
  bool in_factors_ = false;
  bool in_plot_packet_ = false;  ///< which has a language of its own
};

void warn_of_alters(const Source& source) {
  for (const Line& line : source.executive()) {
    const auto word = first_word(line.text);
    if (same_word(word, "ALTER") || same_word(word, "MALTER")) {
      warn("{}: DMAP alters are not applied", source.describe(line.place));
      return;
    }
  }
}

}  // namespace

std::int64_t selected(const Selections& selections, std::string_view command) {
  const auto found = selections.find(command);
  return found == selections.end() ? 0 : found->second.set;
}

CaseControl read_case_control(Source& source, Omissions& omissions) {
  warn_of_alters(source);
  return CaseControlReader(source, omissions).read();
}

}  // namespace wetmodes::nastran
