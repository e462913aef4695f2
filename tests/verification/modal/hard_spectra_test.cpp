#include <gmock/gmock.h>

#include <algorithm>
#include <numbers>

#include "core/petsc.hpp"
#include "support/dice.hpp"
#include "support/meshes.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes::test {
namespace {

#ifdef __SIZEOF_FLOAT128__
__extension__ using Quad = __float128;
#else
using Quad = long double;
#endif
using QuadMatrix = std::vector<std::vector<Quad>>;

Quad quad_root(Quad square) {
  Quad root = std::sqrt(static_cast<double>(square));
  for (int step = 0; step < 2; ++step) {
    root = (root + square / root) / 2;
  }
  return root;
}

void jacobi_rotation(QuadMatrix& matrix, std::size_t p, std::size_t q) {
  const Quad ratio = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
  const Quad tangent = 1 / (ratio + (ratio < 0 ? -1 : 1) * quad_root(ratio * ratio + 1));
  const Quad cosine = 1 / quad_root(tangent * tangent + 1);
  const auto turn = [&](Quad& first, Quad& second) {
    second =
        cosine * (second + tangent * std::exchange(first, cosine * (first - tangent * second)));
  };
  for (auto& row : matrix) {
    turn(row[p], row[q]);
  }
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    turn(matrix[p][column], matrix[q][column]);
  }
}

/// Of springs and masses along one axis, with 34 digits: points without mass are condensed, and the
/// rest is diagonalised by Jacobi's method.
std::vector<double> exact_hertz(const Mesh& mesh) {
  const std::size_t size = mesh.nodes.size();
  QuadMatrix stiffness(size, std::vector<Quad>(size));
  std::vector<Quad> masses(size);
  for (const ScalarElement& element : mesh.scalar_elements) {
    masses[element.ends[0]] += element.mass;
    for (const Index row : element.nodes()) {
      for (const Index column : element.nodes()) {
        stiffness[row][column] += row == column ? element.stiffness : -element.stiffness;
      }
    }
  }

  std::vector<std::size_t> heavy;
  for (std::size_t point = 0; point < size; ++point) {
    if (masses[point] > 0) {
      heavy.push_back(point);
      continue;
    }
    const auto pivots = stiffness[point];
    for (std::size_t entry = 0; entry < size * size; ++entry) {
      stiffness[entry / size][entry % size] -=
          pivots[entry / size] * pivots[entry % size] / pivots[point];
    }
  }
  QuadMatrix matrix;
  for (const std::size_t row : heavy) {
    matrix.emplace_back();
    for (const std::size_t column : heavy) {
      matrix.back().push_back(stiffness[row][column] / quad_root(masses[row] * masses[column]));
    }
  }

  for (int sweep = 0; sweep < 15; ++sweep) {
    for (std::size_t q = 1; q < heavy.size(); ++q) {
      for (std::size_t p = 0; p < q; ++p) {
        if (std::abs(static_cast<double>(matrix[p][q])) > 1e-60) {
          jacobi_rotation(matrix, p, q);
        }
      }
    }
  }
  std::vector<double> hertz;
  hertz.reserve(heavy.size());
  for (std::size_t mode = 0; mode < heavy.size(); ++mode) {
    hertz.push_back(std::sqrt(std::abs(static_cast<double>(matrix[mode][mode]))) /
                    (2 * std::numbers::pi));
  }
  std::ranges::sort(hertz);
  return hertz;
}

/// A random tree of springs with some more across it. Stiffnesses and masses lie between 1e-6 and
/// 1e6.
Model random_network(Dice& dice, bool is_grounded) {
  const auto below = [&](Index end) { return static_cast<Index>((dice.number() + 1) / 2 * end); };
  const auto magnitude = [&] { return std::pow(10, 6 * dice.number()); };
  const Index points = 4 + below(28);

  Model model;
  Mesh& mesh = model.mesh;
  const auto add = [&](Index from, Index to, double stiffness, double mass) {
    mesh.scalar_elements.push_back(
        {std::ssize(mesh.scalar_elements) + 1, {from, to}, {}, stiffness, mass});
  };
  for (Index point = 0; point < points; ++point) {
    mesh.nodes.push_back({.id = point + 1, .position = Vec3(point, 0, 0)});
    if (point < 2 || below(5) > 0) {
      add(point, no_index, 0, magnitude());
    }
    for (int spring = 0; point > 0 && spring < (below(4) == 0 ? 2 : 1); ++spring) {
      add(point, below(point), magnitude(), 0);
    }
  }
  if (is_grounded) {
    add(below(points), no_index, magnitude(), 0);
  }
  model.modes.count = below(2) == 0 ? points : 2 + below(points);
  return model;
}

void expect_exact_networks(unsigned count) {
  for (unsigned seed = 1000; seed < 1000 + count; ++seed) {
    Dice dice(seed);
    const bool is_grounded = seed % 2 == 0;
    const Model model = random_network(dice, is_grounded);
    const auto exact = exact_hertz(model.mesh);
    Vector found;
    EXPECT_NO_THROW(found = solve_modes(model).dry.frequency_hz) << "seed " << seed;

    EXPECT_EQ(found.size(), std::min<Index>(model.modes.count, std::ssize(exact)))
        << "seed " << seed;
    for (Index mode = 0; mode < std::min(found.size(), std::ssize(exact)); ++mode) {
      const double expected = mode == 0 && !is_grounded ? 0 : exact[mode];
      EXPECT_NEAR(found[mode], expected, 1e-6 * expected) << "seed " << seed << ", mode " << mode;
    }
  }
}

TEST(HardSpectra, RandomNetworksOverTwelveOrdersMatchASolveInQuadruplePrecision) {
  expect_exact_networks(100);
}

TEST(HardSpectra, TheyMatchItWithThePivotingFactorOfMumpsToo) {
  check_petsc(PetscOptionsSetValue(nullptr, "-factor_mumps", "true"));
  expect_exact_networks(20);
  check_petsc(PetscOptionsClearValue(nullptr, "-factor_mumps"));
}

/// Massless beams along a skew line, with a body on each node.
Model bodies_on_a_beam(const std::vector<double>& places, double mass, double rotary_inertia) {
  const Vec3 axis = Vec3(2, 1, 2) / 3;
  Model model;
  Mesh& mesh = model.mesh;
  IsotropicMaterial massless = steel;
  massless.density = 0;
  mesh.beam_sections = {{.material = massless, .area = 2, .i1 = 20, .i2 = 60, .torsion = 10}};
  for (Index node = 0; node < std::ssize(places); ++node) {
    mesh.nodes.push_back({.id = node + 1, .position = places[node] * axis});
    mesh.masses.push_back(
        PointMass::body(100 + node, node, mass, Vec3::Zero(), rotary_inertia * Mat3::Identity()));
    if (node > 0) {
      mesh.beams.push_back(
          {.id = 9000 + node, .ends = {node - 1, node}, .orientation = Vec3::UnitZ()});
    }
  }
  return model;
}

/// Of three equal masses on a free beam of two spans, the middle one swings against the ends.
double three_mass_hertz(double bay, double mass, double inertia) {
  const double stiffness = 6 * steel.young * inertia / std::pow(bay, 3);
  return std::sqrt(1.5 * stiffness / mass) / (2 * std::numbers::pi);
}

TEST(HardSpectra, PlaceholdersForRotaryInertiasKeepSixZeroModesAndChangeNoFrequency) {
  for (const double placeholder : {1.0, 1e-6, 1e-12}) {
    Model model = bodies_on_a_beam({0, 60, 120}, 1e6, placeholder);
    model.modes.count = 8;
    const Vector hertz = solve_modes(model).dry.frequency_hz;

    ASSERT_EQ(hertz.size(), 8);
    EXPECT_TRUE(hertz.head(6).isZero(0)) << placeholder;
    EXPECT_NEAR(hertz[6] / three_mass_hertz(60, 1e6, 20), 1, 1e-7) << placeholder;
    EXPECT_NEAR(hertz[7] / three_mass_hertz(60, 1e6, 60), 1, 1e-7) << placeholder;
  }
}

TEST(HardSpectra, ALargeMassIsAsGoodAsASupport) {
  for (const int count : {4, 5, 9}) {
    Model model = bodies_on_a_beam({0, 60}, 1e3, 0);
    model.mesh.masses[0] = PointMass::body(100, 0, 1e12);
    model.supports = {{.node = 0, .fixed = 0b111000}};
    model.modes.count = count;
    const Vector hertz = solve_modes(model).dry.frequency_hz;

    const double cantilever = 3 * steel.young * 20 / std::pow(60, 3);
    EXPECT_TRUE(hertz.head(3).isZero(0));
    EXPECT_NEAR(2 * std::numbers::pi * hertz[3] / std::sqrt(cantilever / 1e3), 1, 1e-8);
  }
}

TEST(HardSpectra, ASliverBeamIsRightOrIsNamed) {
  int right = 0;
  for (const double sliver : {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-7}) {
    Model model = bodies_on_a_beam({0, 60, 60 + sliver, 120}, 1e6, 1);
    model.mesh.masses.erase(model.mesh.masses.begin() + 2);
    model.modes.count = 8;
    try {
      const Vector hertz = solve_modes(model).dry.frequency_hz;
      EXPECT_NEAR(hertz[6] / three_mass_hertz(60, 1e6, 20), 1, 1e-3) << sliver;
      ++right;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr("9002")) << sliver;
    }
  }
  EXPECT_GE(right, 2);
}

TEST(HardSpectra, SpringsAlongSkewAxesLeaveNoTraceOnTheRotations) {
  Dice dice(5);
  Model model;
  Mesh& mesh = model.mesh;
  mesh.nodes = {{.id = 1, .position = 100 * dice.vector()}};
  mesh.masses = {PointMass::body(99, 0, 2)};
  Mat3 stiffness = Mat3::Zero();
  for (Index end = 1; end <= 4; ++end) {
    const Mat3 axes = dice.turn();
    mesh.nodes.push_back({.id = end + 1, .position = mesh.position(0) + axes.col(0)});
    mesh.bushes.push_back(
        {end, {0, end}, mesh.position(0) + axes.col(0) / 2, axes, 1000 * Vec6::Unit(0)});
    model.supports.push_back({.node = end, .fixed = 63});
    stiffness += 1000 * axes.col(0) * axes.col(0).transpose();
  }

  const ModesResult result = solve_modes(model);
  ASSERT_EQ(result.dry.frequency_hz.size(), 3);
  EXPECT_EQ(result.facts.removed_freedoms, 3);
  EXPECT_NEAR((2 * std::numbers::pi * result.dry.frequency_hz).squaredNorm(), stiffness.trace() / 2,
              1e-8);
}

TEST(HardSpectra, ARigidSealedTankTakesNoMotionAway) {
  MeshBuilder builder(ShellSection::plate(1, steel, 0.02));
  builder.box({0.1, 0.2, 0.3}, {2.3, 1.1, 1.7}, {2, 2, 2});
  Model model = builder.model(6);
  RigidElement frame{"frame", {{0, 63}}, {}};
  for (Index node = 1; node < std::ssize(model.mesh.nodes); ++node) {
    frame.dependent.push_back({node, 63});
  }
  model.rigid_elements = {frame};
  model.mesh.bushes = {
      {900, {0, no_index}, model.mesh.position(0), Mat3::Identity(), Vec6::Constant(1e7)}};
  model.fluids = {wetting_all(model.mesh, WetSide::back, 1000)};

  const ModesResult result = solve_modes(model);
  ASSERT_EQ(result.fluids[0].kind, FluidFacts::Kind::sealed_tank);
  ASSERT_EQ(result.wet->frequency_hz.size(), 6);
  EXPECT_TRUE((result.wet->frequency_hz.array() < result.dry.frequency_hz.array()).all());
}

}  // namespace
}  // namespace wetmodes::test
