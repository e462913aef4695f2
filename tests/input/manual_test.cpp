#include <map>
#include <set>

#include "input/gmsh/gmsh_meshes.hpp"
#include "input/nastran/card_table.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "input/reading.hpp"
#include "input/text/text_file.hpp"
#include "input/text/words.hpp"

namespace wetmodes {
namespace {

const std::filesystem::path project_root = WETMODES_SOURCE_DIR;

using Entries = std::map<std::string, std::string>;

/// From each `name` in the first column of a page's tables to the second column. With a heading,
/// only the tables of that section count.
Entries documented(std::string_view page, std::string_view heading = {}) {
  const auto text = read_text_file(project_root / "docs" / page);
  Entries entries;
  std::string_view section;
  for (const auto line : split_words(text, "\n")) {
    if (line.starts_with("## ")) {
      section = trim(line.substr(3));
    }
    if (line.starts_with("| `") && (heading.empty() || section == heading)) {
      const auto cells = split_words(line, "|");
      for (const auto name : split_words(cells.at(0), "` ")) {
        EXPECT_TRUE(entries.emplace(name, trim(cells.at(1))).second) << name << " is there twice";
      }
    }
  }
  return entries;
}

void add_entries(Entries& entries, std::string_view names, std::string_view status) {
  for (const auto name : split_words(names)) {
    EXPECT_TRUE(entries.emplace(name, status).second) << name << " has two rules";
  }
}

class Manual : public GmshReading {
 protected:
  /// The dotted keys that the reader accepts within a table, learnt from its answer to a wrong one.
  /// The table's contents go between `open` and `close`.
  std::set<std::string> accepted_keys(const std::string& prefix, const std::string& open,
                                      const std::string& close) const {
    const auto wrong = open + "zzzzzzzz = 0" + close;
    auto error = case_error_of(wrong);
    if (error.find("is for Gmsh meshes") != error.npos) {
      error = msh_error_of(msh_bytes(msh_2), wrong);
    }
    const auto lead = "unknown key " + prefix + "zzzzzzzz; the keys here are ";
    const auto found = error.find(lead);
    if (found == error.npos) {
      return {};
    }

    std::set<std::string> keys;
    const auto names = error.substr(found + lead.size());
    for (const auto name : split_words(names, ", ")) {
      const auto key = fmt::format("{}{}", prefix, name);
      const std::map<std::string, std::string> first_read{
          {"support", "fix = '1', "},
          {"condition", "name = 'a', "},
          {"mooring", "gravity = 1, "},
          {"mooring.point", "position = [0, 0, 0], "},
          {"transient", "duration = 1, step = 1, "}};
      const std::string required = first_read.contains(key) ? first_read.at(key) : "";
      auto inner =
          accepted_keys(key + ".", fmt::format("{}{} = {{{}", open, name, required), "}" + close);
      inner.merge(accepted_keys(key + ".", fmt::format("{}{} = [{{{}", open, name, required),
                                "}]" + close));
      keys.merge(inner.empty() ? std::set{key} : inner);
    }
    return keys;
  }
};

TEST_F(Manual, GivesEveryCardItsStatus) {
  constexpr std::array statuses{"read", "skipped", "refused"};
  Entries cards;
  for (const auto& rule : nastran::card_table()) {
    add_entries(cards, rule.names, statuses.at(static_cast<int>(rule.status)));
  }
  EXPECT_THAT(documented("reference/cards.md", "Cards"), testing::ContainerEq(cards));
}

TEST_F(Manual, GivesEveryParameterItsStatus) {
  Entries parameters;
  add_entries(parameters, nastran::used_parameters, "read");
  add_entries(parameters, nastran::factor_parameters, "refused");
  add_entries(parameters, nastran::harmless_parameters, "skipped");
  EXPECT_THAT(documented("reference/cards.md", "Parameters"), testing::ContainerEq(parameters));
}

TEST_F(Manual, GivesEveryCommandItsStatus) {
  Entries commands;
  add_entries(commands, "SUBCASE SUBCOM SUBSEQ REPCASE TITLE SUBTITLE LABEL PARAM AUTOSPC LOADSET",
              "read");
  add_entries(commands, nastran::selecting_commands, "read");
  add_entries(commands, nastran::matrix_commands, "read");
  add_entries(commands, nastran::harmless_commands, "skipped");
  EXPECT_THAT(documented("reference/cards.md", "Case control"), testing::ContainerEq(commands));

  for (const auto& [name, status] : commands) {
    EXPECT_THAT(error_of(fmt::format("CEND\n{} = 0\nBEGIN BULK\nGRID,1", name)),
                testing::Not(HasSubstr("not supported")));
  }
}

TEST_F(Manual, ListsExactlyTheKeysThatACaseAccepts) {
  std::set<std::string> keys;
  for (const char* page : {"reference/case.md", "reference/line-case.md"}) {
    for (const auto& [key, value] : documented(page)) {
      keys.insert(key);
    }
  }
  EXPECT_THAT(keys, testing::ContainerEq(accepted_keys("", "", "")));
}

TEST(Examples, AreReadWithoutARemark) {
  int cases = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(project_root / "inputs")) {
    // The ships' decks are generated, and may not be there.
    const auto folder = file.path().parent_path().filename();
    if (file.path().extension() != ".toml" || folder == "ship" || folder == "ferry") {
      continue;
    }
    SCOPED_TRACE(file.path().string());
    take_remarks();
    const Model model = read_case(file.path(), {}, Purpose::check).model;
    EXPECT_TRUE(model.mooring || !model.mesh.nodes.empty());
    EXPECT_TRUE(take_remarks().empty());
    ++cases;
  }
  EXPECT_GE(cases, 6);
}

}  // namespace
}  // namespace wetmodes
