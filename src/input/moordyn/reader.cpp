#include "input/moordyn/reader.hpp"

#include <algorithm>
#include <numbers>
#include <set>

#include <utility>
#include "input/line_checks.hpp"
#include "input/moordyn/sections.hpp"
#include "input/text/packed_file.hpp"
#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::moordyn {
namespace {

bool is_one_of(const std::string& word, std::string_view choices) {
  return std::ranges::count(split_words(choices), to_upper(word)) > 0;
}

void read_option(const Row& row, LineSystem& system) {
  const std::string& name = row.word(1, "the option's name");
  Water& water = system.water;
  const bool is_on =
      row.as_number(0).value_or(is_one_of(row.words[0], "FALSE NONE DEFAULT") ? 0 : 1) != 0;

  if (is_one_of(name, "G GRAVITY")) {
    system.gravity = row.not_negative(0, name);
  } else if (is_one_of(name, "RHO RHOW WTRDNSTY")) {
    water.density = row.not_negative(0, name);
  } else if (is_one_of(name, "WTRDPTH DEPTH")) {
    water.bed = row.not_negative(0, name) > 0 ? std::optional(-row.number(0, name)) : std::nullopt;
  } else if (is_one_of(name, "KBOT KB")) {
    water.bed_stiffness = row.positive(0, name);
  } else if (is_one_of(name, "CBOT CB")) {
    water.bed_damping = row.not_negative(0, name);
  } else if (is_on && is_one_of(name, "SEAFLOORFILE")) {
    row.fail("the bed must be flat; give WtrDpth in place of SeafloorFile");
  } else if (is_on && is_one_of(name, "CURRENTS WAVEKIN WATERKIN")) {
    warn("{}: {} is not followed, and the water is still; give a current in a case", row.origin,
         name);
  } else if (is_on && is_one_of(name, "FRICTIONCOEFFICIENT MU_KT MU_KA")) {
    warn("{}: {} is not followed; the bed is smooth", row.origin, name);
  }
}

/// Strain and load, after any lines of text.
Curve read_load_table(const Row& owner, const std::filesystem::path& path) {
  if (std::error_code failure; !std::filesystem::is_regular_file(path, failure)) {
    owner.fail(fmt::format("EA is \"{}\", which is neither a number nor a file beside this one",
                           owner.words[3]));
  }
  std::vector<Vec2> points;
  for (const Row& row : rows_of(read_text_file(path), path)) {
    if (!points.empty() || row.numbers_from(0) >= 2) {
      points.emplace_back(row.number(0, "the strain"), row.number(1, "the load"));
    }
  }
  const auto curve = load_strain_curve(points);
  if (!curve) {
    owner.fail(fmt::format("the strains and loads in {} must both rise from zero", path.string()));
  }
  return *curve;
}

LineType read_type(Row row, const std::filesystem::path& folder) {
  // Of a viscoelastic line's values, the first is the static one.
  for (std::size_t column = 3; column < std::min<std::size_t>(5, row.words.size()); ++column) {
    if (const auto bar = row.words[column].find('|'); bar != std::string::npos) {
      row.words[column].resize(bar);
      warn("{}: the line type has only its static stiffness and damping", row.origin);
    }
  }

  LineType type{row.words[0], row.not_negative(2, "the mass"), row.not_negative(1, "the diameter")};
  type.is_tabulated = !row.as_number(3);
  type.load_strain = type.is_tabulated ? read_load_table(row, folder / row.word(3, "EA"))
                                       : Curve::proportional(row.positive(3, "EA"));
  type.damping = row.number(4, "the damping");

  const bool is_second_version = row.numbers_from(4) >= 6;
  type.drag = row.not_negative(is_second_version ? 6 : 7, "the drag");
  type.axial_drag = row.not_negative(8, "the axial drag");
  type.added_mass = row.not_negative(is_second_version ? 7 : 5, "the added mass");
  type.axial_added_mass = row.not_negative(is_second_version ? 9 : 6, "the axial added mass");
  if (is_second_version && row.number(5, "EI") != 0) {
    warn("{}: the line type's bending stiffness is left out", row.origin);
  }
  return type;
}

struct Body {
  PointKind kind;
  Eigen::Isometry3d pose;
};

std::map<std::string, Body> read_bodies(const std::vector<Row>& rows) {
  std::map<std::string, Body> bodies;
  bool has_vessel = false;
  for (const Row& row : rows) {
    const bool moves = !is_one_of(row.word(1, "the attachment"), "FIXED FIX GROUND ANCHOR");
    if (moves && std::exchange(has_vessel, true)) {
      row.fail("a second body moves, but there can be only one vessel; make it Fixed");
    }
    if (is_one_of(row.words[1], "FREE")) {
      warn("{}: the free body is the vessel, and stays where it is; give it a load in a case",
           row.origin);
    }
    const auto turn = [&](int axis) {
      return Eigen::AngleAxisd(row.number(5 + axis, "an angle") * std::numbers::pi / 180,
                               Vec3::Unit(axis));
    };
    bodies[std::to_string(row.id(0, "the id"))] = {
        moves ? PointKind::vessel : PointKind::fixed,
        Eigen::Translation3d(row.number(2, "X0"), row.number(3, "Y0"), row.number(4, "Z0")) *
            turn(2) * turn(1) * turn(0)};
  }
  return bodies;
}

LinePoint read_point(const Row& row, const std::map<std::string, Body>& bodies,
                     const Water& water) {
  const bool on_bed = is_one_of(row.word(4, "Z"), "SEABED GROUND DEPTH") && water.bed;
  LinePoint point{row.id(0, "the id")};
  point.position =
      Vec3(row.number(2, "X"), row.number(3, "Y"), on_bed ? *water.bed : row.number(4, "Z"));
  point.mass = row.not_negative(5, "the mass");
  point.volume = row.not_negative(6, "the volume");
  point.waterplane = std::pow(point.volume, 2.0 / 3);

  const std::size_t forces = row.numbers_from(5) >= 7 ? 3 : 0;
  for (std::size_t axis = 0; axis < forces; ++axis) {
    point.force[static_cast<Index>(axis)] = row.number(7 + axis, "a force");
  }
  point.drag_area = row.not_negative(7 + forces, "CdA");
  point.added_mass = row.not_negative(8 + forces, "Ca");

  const std::string kind = to_upper(row.words[1]);
  const std::size_t digits = std::min(kind.find_first_of("0123456789"), kind.size());
  const std::string letters = kind.substr(0, digits);
  if (const auto body = bodies.find(kind.substr(digits));
      body != bodies.end() && is_one_of(letters, "BODY B")) {
    point.kind = body->second.kind;
    point.position = body->second.pose * *point.position;
  } else if (is_one_of(kind, "FIXED FIX ANCHOR")) {
    point.kind = PointKind::fixed;
  } else if (is_one_of(kind, "VESSEL VES COUPLED CPLD FAIRLEAD")) {
    point.kind = PointKind::vessel;
  } else if (!is_one_of(kind, "FREE CONNECT CON POINT")) {
    row.fail(fmt::format(
        "the point's type is \"{}\", but must be Fixed, Vessel, Free or one of the bodies",
        row.words[1]));
  }
  return point;
}

Line read_line(const Row& row, bool is_first_version, const LineSystem& system,
               const std::map<Id, Index>& points) {
  const auto type = std::ranges::find(system.types, row.word(1, "the line type"), &LineType::name);
  if (type == system.types.end()) {
    row.fail(fmt::format("there is no line type \"{}\"; add it", row.words[1]));
  }

  const std::size_t sizes = is_first_version ? 2 : 4;
  Line line{row.id(0, "the id"), static_cast<Index>(type - system.types.begin())};
  for (int end = 0; end < 2; ++end) {
    Row plain = row;
    std::string& word = plain.words[std::min(6 - sizes + end, row.words.size() - 1)];
    word.erase(0, is_one_of(word.substr(0, word.find_first_of("0123456789")), "P C POINT CON")
                      ? word.find_first_of("0123456789")
                      : 0);
    const auto point = points.find(plain.id(6 - sizes + end, "the point at an end"));
    if (point == points.end()) {
      row.fail(fmt::format("there is no point {}; add it", word));
    }
    line.ends[end] = point->second;
  }
  line.length = row.positive(sizes, "the length");
  line.segments =
      static_cast<int>(std::min<Id>(row.id(sizes + 1, "the number of segments"), most_segments));
  return line;
}

void refuse_unsupported(File& file) {
  if (const auto& rods = file.rows[Section::rods]; !rods.empty()) {
    rods.front().fail("rods are not supported; give each as a strut in a case");
  }
  if (const auto& loads = file.rows[Section::external_loads]; !loads.empty()) {
    loads.front().fail("external loads are not supported; give them as points' forces in a case");
  }
  if (const auto& failures = file.rows[Section::failures]; !failures.empty()) {
    warn("{}: failures are not followed; give a break in a case", failures.front().origin);
  }
}

}  // namespace

bool is_moordyn_file(const std::filesystem::path& path) {
  constexpr std::uintmax_t largest = 20'000'000;
  if (content_size(path, largest) > largest) {
    return false;
  }
  const std::string text = to_upper(std::string_view(read_text_file(path)).substr(0, 20'000));
  return text.find("---") != text.npos && split_file(text, path).rows.contains(Section::line_types);
}

LineSystem read_file(const std::filesystem::path& path, std::string& title) {
  File file = split_file(read_text_file(path), path);
  if (file.rows[Section::lines].empty()) {
    throw InputError(
        "{} has no table under a heading --- LINES ---; give a MoorDyn input file or a .toml case",
        path.string());
  }
  title = file.title;
  refuse_unsupported(file);

  LineSystem system{9.80665, {.density = 1025, .bed_stiffness = 3e6, .bed_damping = 3e5}};
  for (const Row& row : file.rows[Section::options]) {
    if (row.words.size() > 1) {
      read_option(row, system);
    }
  }
  for (const Row& row : file.rows[Section::line_types]) {
    if (std::ranges::count(system.types, row.words[0], &LineType::name) > 0) {
      row.fail(fmt::format("the line type \"{}\" is given twice; keep one", row.words[0]));
    }
    system.types.push_back(read_type(row, path.parent_path()));
  }

  const auto bodies = read_bodies(file.rows[Section::bodies]);
  std::map<Id, Index> points;
  bool is_first_version = false;
  for (const Row& row : file.rows[Section::points]) {
    if (!points
             .emplace(system.points.emplace_back(read_point(row, bodies, system.water)).id,
                      points.size())
             .second) {
      row.fail("the point's id is given twice; each needs its own");
    }
    is_first_version = row.numbers_from(5) >= 7;
  }

  std::set<Id> ids;
  for (const Row& row : file.rows[Section::lines]) {
    if (!ids.insert(system.lines.emplace_back(read_line(row, is_first_version, system, points)).id)
             .second) {
      row.fail("the line's id is given twice; each needs its own");
    }
  }

  // OpenFAST gives MoorDyn the depth, so its files often have none.
  double lowest = 0;
  for (const LinePoint& point : system.points) {
    lowest = point.kind == PointKind::fixed ? std::min(lowest, point.position->z()) : lowest;
  }
  if (!system.water.bed && lowest < 0) {
    system.water.bed = lowest;
    note("{} has no WtrDpth, so its bed is at the lowest fixed point, {:g}", path.string(), lowest);
  }
  return system;
}

}  // namespace wetmodes::moordyn
