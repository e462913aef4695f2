#include "input/sesam/reader.hpp"

#include <algorithm>

#include "input/sesam/record_table.hpp"
#include "input/sesam/superelement.hpp"
#include "input/text/packed_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {
namespace {

/// Sesam's units are consistent, so the numbers stay as they are.
void note_units(const RecordFile& file) {
  for (const auto& text : file.all("UNITS")) {
    const Record record(text);
    if (record.real_or_zero(0) >= 4 && (record.real(2, "") != 1 || record.real(3, "") != 1)) {
      note(
          "{} has lengths in {:g} m and forces in {:g} N; options, cases and results have the "
          "same units",
          file.name(), record.real(2, ""), record.real(3, ""));
    }
  }
}

Draft read_superelement(const RecordFile& file, Omissions omissions, Purpose purpose) {
  Superelement part(file);
  part.omissions = std::move(omissions);
  try {
    read_nodes(part);
    read_constraints(part);
    read_node_masses(part);
    read_elements(part, purpose);
    read_sets(part);
    read_loads(part, purpose);
  } catch (const InputError&) {
    // Something may seem to be missing only because it is in a record that is refused.
    part.omissions.throw_if_refused();
    throw;
  }
  part.omissions.throw_if_refused();
  part.omissions.note_skipped();
  return std::move(part.draft);
}

}  // namespace

bool is_sesam_file(const std::filesystem::path& path) {
  const std::string ending = to_upper(unpacked_name(path).extension().string());
  if (ending != ".FEM") {
    return ending == ".SIF";
  }

  // Without its other bytes, text in any of Unicode's forms is ASCII.
  std::string start = to_upper(content_start(path, 65'536));
  std::erase_if(start, [](char byte) { return byte == 0 || (byte & 0x80) != 0; });
  const auto names = split_words("IDENT HIERARCH GNODE GCOORD GELMNT1 MISOSEL TDMATER");
  return std::ranges::any_of(split_words(start, "\r\n"), [&](std::string_view line) {
    return std::ranges::count(names, first_word(line)) > 0;
  });
}

Draft read_file(const std::filesystem::path& path, Purpose purpose) {
  const RecordFile file(path);
  Omissions omissions;
  sort_out_records(file, omissions);

  // Each superelement has numbers of its own, which would clash.
  if (file.all("IDENT").size() > 1) {
    omissions.throw_if_refused();
  }
  if (file.all("GNODE").empty()) {
    throw InputError("{} has no GNODE records; export the whole model from Sesam as text",
                     file.name());
  }
  note_units(file);
  return read_superelement(file, std::move(omissions), purpose);
}

}  // namespace wetmodes::sesam
