#include "wetmodes/output/report.hpp"

#include <algorithm>
#include <fstream>

#include "output/report/report_scene.hpp"
#include "output/study/convergence_chart.hpp"

namespace wetmodes {

/// The files in page/ as one page; the build writes this function.
std::string report_template();

namespace {

constexpr const char* report_remedy = "give the results.h5 of a finished run";

/// Of a large net, the tables show only the most loaded lines and the first points.
void shorten_lists(Json& summary) {
  constexpr std::ptrdiff_t most = 500;
  if (const auto lines = summary.find("lines");
      lines != summary.end() && std::ssize(*lines) > most) {
    auto& list = lines->get_ref<Json::array_t&>();
    std::ranges::stable_sort(list, std::greater(),
                             [](const Json& line) { return line.value("tension_b", 0.0); });
    summary["line_count"] = list.size();
  }
  for (const char* key : {"lines", "points"}) {
    if (const auto list = summary.find(key); list != summary.end() && std::ssize(*list) > most) {
      list->erase(list->begin() + most, list->end());
    }
  }
}

std::string report_page(const Json& summary, const Hdf5Reader* file) {
  Json data{{"summary", summary}, {"scene", nullptr}, {"tables", Json::object()}};
  shorten_lists(data["summary"]);
  if (summary.contains("convergence")) {
    data["charts"] = convergence_charts(summary["convergence"]);
  }
  if (file != nullptr) {
    data["scene"] = report_scene(*file, summary);
    data["tables"] = report_tables(*file);
  }

  // No text of the user's can then end the script element that holds it.
  std::string escaped;
  for (const char letter : data.dump(-1, ' ', true, Json::error_handler_t::replace)) {
    escaped += letter == '<' ? std::string_view("\\u003c") : std::string_view(&letter, 1);
  }
  constexpr std::string_view mark = "REPORT_DATA";
  std::string page = report_template();
  return page.replace(page.find(mark), mark.size(), escaped);
}

}  // namespace

void write_summary_and_report(const ResultFolder& folder, const std::string& summary) {
  std::string page;
  folder.comm().on_root([&] {
    const auto path = folder.draft("results.h5");
    std::optional<Hdf5Reader> file;
    if (std::filesystem::exists(path) && !file.emplace(path, report_remedy).has("/summary")) {
      file.reset();
      append_text(path, "/summary", summary);
      file.emplace(path, report_remedy);
    }
    page = report_page(Json::parse(summary), file ? &*file : nullptr);
  });
  folder.write_text("report.html", page);
  folder.write_text("summary.json", summary);
}

std::string stored_report(const std::filesystem::path& results) {
  const bool is_folder = std::filesystem::is_directory(results);
  const auto path = is_folder ? results / "results.h5" : results;
  const Json beside =
      Json::parse(std::ifstream(path.parent_path() / "summary.json"), nullptr, false);
  const auto analysis = beside.is_object() ? beside.value("analysis", Json()) : Json();
  if (is_folder && analysis == "conditions") {
    return report_page(beside, nullptr);
  }

  const Hdf5Reader file(path, report_remedy);
  const Json own = Json::parse(file.text("/summary"), nullptr, false);
  if (!own.is_object()) {
    file.refuse("is damaged in /summary");
  }
  // A convergence study shares the file of its finest level.
  const bool is_study = analysis == "converge" &&
                        beside.value("fingerprint", Json()) == own.value("fingerprint", Json());
  try {
    return report_page(is_study ? beside : own, &file);
  } catch (const Json::exception&) {
    file.refuse("is damaged in /summary");
  }
}

}  // namespace wetmodes
