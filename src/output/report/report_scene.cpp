#include "output/report/report_scene.hpp"

#include <algorithm>

#include "output/report/report_mesh.hpp"

namespace wetmodes {
namespace {

constexpr std::size_t most_motions = 320;
/// Points times motions. Each takes four bytes of the page.
constexpr std::size_t most_values = 1'300'000;

/// Least significant bytes first, whatever the machine.
template <class Integer>
std::string base64(const std::vector<Integer>& values) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  unsigned bits = 0;
  unsigned held = 0;
  for (const Integer value : values) {
    for (unsigned byte = 0; byte < sizeof(Integer); ++byte) {
      bits = bits << 8U | (static_cast<std::make_unsigned_t<Integer>>(value) >> (8 * byte) & 0xFFU);
      for (held += 8; held >= 6; held -= 6) {
        text += digits[bits >> (held - 6) & 63U];
      }
    }
  }
  return held == 0 ? text : text + digits[bits << (6 - held) & 63U];
}

/// The values are these integers times `scale`.
template <class Integer>
Json quantised(const Matrix& values) {
  const double largest = values.size() > 0 && values.allFinite() ? values.cwiseAbs().maxCoeff() : 0;
  const double scale = largest / std::numeric_limits<Integer>::max();
  std::vector<Integer> integers(values.size());
  for (Index index = 0; scale > 0 && index < values.size(); ++index) {
    integers[index] = static_cast<Integer>(std::lround(values(index) / scale));
  }
  return {{"scale", scale}, {"bytes", sizeof(Integer)}, {"data", base64(integers)}};
}

template <class Cell>
std::string packed_cells(const std::vector<Cell>& cells) {
  std::vector<std::uint16_t> points;
  for (const Cell& cell : cells) {
    points.insert(points.end(), cell.begin(), cell.end());
  }
  return base64(points);
}

Json json_mesh(const ReportMesh& mesh) {
  const Matrix points = mesh.all_points(Eigen::indexing::all, mesh.points);
  const Vec3 middle = mesh.points.empty() ? Vec3(0, 0, 0) : Vec3(points.rowwise().mean());
  return {{"middle", json_list(middle)},
          {"points", quantised<std::int16_t>(points.colwise() - middle)},
          {"triangles", packed_cells(mesh.triangles)},
          {"lines", packed_cells(mesh.lines)},
          {"simplified", mesh.simplified}};
}

/// With too many, local modes and dry ones are the first to go.
std::vector<std::string> motion_groups(const Hdf5Reader& file, const Json& summary) {
  std::vector<std::pair<int, std::string>> ranked;
  for (const std::string kind : {"wet", "dry"}) {
    const Json names = summary.value(kind, Json::object()).value("name", Json::array());
    for (std::size_t mode = 0; mode < names.size(); ++mode) {
      if (auto group = fmt::format("/{}/modes/{}", kind, mode + 1); file.has(group)) {
        ranked.emplace_back(names[mode] != "local" ? 0 : kind == "wet" ? 1 : 2, std::move(group));
      }
    }
  }
  for (const char* group : {"/static", "/modes", "/frames"}) {
    for (const auto& path : file.datasets_in(group)) {
      if (path.ends_with("/translation")) {
        ranked.emplace_back(0, path.substr(0, path.rfind('/')));
      }
    }
  }

  std::ranges::stable_sort(ranked, {}, &std::pair<int, std::string>::first);
  std::vector<std::string> groups(std::min(ranked.size(), most_motions));
  for (std::size_t index = 0; index < groups.size(); ++index) {
    groups[index] = ranked[index].second;
  }
  return groups;
}

/// One value for each `stride`: the first at the start and along an axis, and else the one that
/// stands out most.
Json thinned(const Vector& values, Eigen::Index stride) {
  const bool is_axis = std::is_sorted(values.begin(), values.end());
  const double mean = values.size() > 0 ? values.mean() : 0;
  Json list = Json::array();
  for (Eigen::Index first = 0; first < values.size(); first += stride) {
    Eigen::Index chosen = 0;
    const auto count = is_axis || first == 0 ? 1 : std::min(stride, values.size() - first);
    (values.segment(first, count).array() - mean).abs().maxCoeff(&chosen);
    list.push_back(std::strtod(fmt::format("{:.6g}", values[first + chosen]).c_str(), nullptr));
  }
  return list;
}

}  // namespace

Json report_scene(const Hdf5Reader& file, const Json& summary) {
  const auto groups = motion_groups(file, summary);
  const std::size_t most_points = std::min<std::size_t>(most_values / (groups.size() + 1), 24'000);
  const ReportMesh mesh = report_mesh(file, "/mesh", most_points);

  Json scene = json_mesh(mesh);
  scene["motions"] = Json::object();
  const bool is_small = mesh.points.size() * groups.size() < most_values / 4;
  for (const auto& group : groups) {
    const Matrix all = file.columns(group + "/translation");
    if (all.rows() != 3 || all.cols() != mesh.all_points.cols()) {
      file.refuse(fmt::format("does not have the mesh's nodes in {}/translation", group));
    }
    const Matrix motion = all(Eigen::indexing::all, mesh.points);
    scene["motions"][group] =
        is_small ? quantised<std::int16_t>(motion) : quantised<std::int8_t>(motion);
  }
  if (file.has("/mesh/tension")) {
    const Vector tension = file.vector("/mesh/tension");
    if (tension.size() == mesh.all_points.cols()) {
      scene["tension"] = quantised<std::int16_t>(tension(mesh.points));
    }
  }
  if (file.has("/lines/position")) {
    scene["moorings"] = json_mesh(report_mesh(file, "/lines", most_points));
  }
  return scene;
}

Json report_tables(const Hdf5Reader& file) {
  constexpr Index most_rows = 2500;
  constexpr Eigen::Index most_in_all = 400'000;
  std::vector<NamedTable> tables;
  Eigen::Index values = 0;
  for (const char* group : {"/response", "/gaps", "/history", "/spectra", "/links"}) {
    for (const auto& path : file.datasets_in(group)) {
      if (path.find("/phase/") == std::string::npos) {
        const Matrix& table = tables.emplace_back(path, file.columns(path)).second;
        values += table.rows() * std::min<Eigen::Index>(table.cols(), most_rows);
      }
    }
  }

  Json all = Json::object();
  for (const auto& [path, table] : tables) {
    const auto stride = (1 + (table.cols() - 1) / most_rows) * (1 + values / most_in_all);
    for (const auto& column : table.rowwise()) {
      all[path].push_back(thinned(column, table.cols() > 100 ? stride : 1));
    }
  }
  return all;
}

}  // namespace wetmodes
