#include "input/sesam/record_table.hpp"

#include <algorithm>
#include <array>

#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {
namespace {

constexpr std::string_view model_records =
    "GNODE GCOORD GELMNT1 GELREF1 GELTH GBEAMG GUNIVEC GECCEN GECC BELFIX BNBCD BLDEP BNDOF "
    "BNTRCOS BNMASS GSETMEMB";
constexpr std::string_view label_records =
    "IDENT IEND UNITS DATE TEXT TDMATER TDSECT TDSETNAM TDLOAD";
constexpr std::string_view skipped_records =
    "GBARM GBOX GCHAN GCHANR GDOBO GIORH GIORHR GLSEC GLSECR GPIPE GTONP GUSYI GELINT GCROINT "
    "GELSTRP GLMASS GSLAYER GSLPLATE GSLSTIFF TSLAYER GSEPSPEC ADDATA ACFD MTEMP BNINCO BEWAKIN "
    "BEDRAG1 HIERARCH HSUPSTAT HSUPTRAN";

constexpr std::string_view superelement_cause =
    "superelements; export the whole model as one first-level superelement";

struct RefusedRecords {
  std::string_view names;
  std::string_view cause;
};

constexpr std::array<RefusedRecords, 5> refused_records{{
    {"GELMNT2", superelement_cause},
    {"AMATRIX AMDACCL AMDDAMP AMDDISP AMDFREQ AMDLOAD AMDMASS AMDSTIFF AMDVELO",
     "matrix elements; model that part with elements"},
    {"BEMASS1", "added mass on beams; give it as BNMASS, or remove it"},
    {"BQDP", "quadratic dependence; give it as BLDEP"},
    {"MTRMEL MTRSEL MTRSOL", "material axes for single elements; give them in the material"},
}};

bool is_listed(std::string_view name, std::string_view names) {
  return std::ranges::count(split_words(names), name) > 0;
}

bool is_read(std::string_view name) {
  return is_listed(name, model_records) || is_listed(name, material_records) ||
         is_listed(name, load_records) || is_listed(name, unsupported_load_records);
}

void refuse_kind(std::span<const RecordText> records, Omissions& omissions) {
  const auto name = records.front().name;
  const auto refused = std::ranges::find_if(
      refused_records, [&](const RefusedRecords& kind) { return is_listed(name, kind.names); });
  omissions.refuse(records.front(),
                   refused != refused_records.end()
                       ? std::string(refused->cause)
                       : "an unknown record; remove it if it adds no stiffness, mass or load" +
                             did_you_mean(name, split_words(model_records)),
                   records.size());
}

void refuse_superelements(const RecordFile& file, Omissions& omissions) {
  const auto idents = file.all("IDENT");
  if (idents.size() > 1 || (idents.size() == 1 && Record(idents[0]).real_or_zero(0) > 1)) {
    omissions.refuse(idents.back(), superelement_cause);
  }
}

void check_end(const RecordFile& file) {
  const auto ends = file.all("IEND");
  if (ends.empty()) {
    warn("{} has no IEND record; check that it is not cut short", file.name());
    return;
  }
  for (const auto& [name, records] : file.kinds()) {
    if (records.back().line > ends.back().line && is_read(name)) {
      records.back().fail(
          fmt::format("follows the IEND on line {}, which ends the file; move it up, or remove it",
                      ends.back().line));
    }
  }
}

}  // namespace

bool is_result(std::string_view name) {
  return name.starts_with("RD") || name.starts_with("RV") || name.starts_with("RB") ||
         name.starts_with("RS");
}

void sort_out_records(const RecordFile& file, Omissions& omissions) {
  for (const auto& [name, records] : file.kinds()) {
    if (is_result(name)) {
      omissions.skip("result records", records.size());
    } else if (is_listed(name, label_records)) {
      std::ranges::for_each(records, expect_no_hidden_record);
    } else if (is_listed(name, skipped_records) || name.starts_with("TD") ||
               name.starts_with("SC") || name.starts_with("SPROP")) {
      std::ranges::for_each(records, expect_no_hidden_record);
      omissions.skip(name, records.size());
    } else if (!is_read(name)) {
      refuse_kind(records, omissions);
    }
  }
  refuse_superelements(file, omissions);
  check_end(file);
}

}  // namespace wetmodes::sesam
