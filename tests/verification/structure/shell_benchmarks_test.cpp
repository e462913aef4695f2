#include "support/near.hpp"
#include "support/shell_shapes.hpp"
#include "wetmodes/analysis/statics.hpp"

/// MacNeal and Harder's problems (1985), and a ring. Meshes are counted in intervals
/// between nodes, so that all shapes have about as many DOFs.
namespace wetmodes::test {
namespace {

constexpr double right_angle = std::numbers::pi / 2;

Model with_load_case(const MeshBuilder& builder) {
  Model model = builder.model();
  model.load_cases.resize(1);
  return model;
}

void push(Model& model, Index node, int axis, double force) {
  model.load_cases[0].node_loads.push_back({node, force * Vec6::Unit(axis)});
}

/// The first load case's displacement, on every rank.
double deflection(const Model& model, Index node, int axis) {
  const Comm comm;
  const auto result = solve_statics(model, comm);
  return comm.sum(comm.rank() == 0 ? result.cases[0].displacements(axis, node) : 0.0);
}

/// A quarter of the Scordelis-Lo roof: the free edge's sag over the reference.
double roof(ShellShape shape, int intervals) {
  const auto surface = [](double u, double v) {
    const double angle = right_angle * 4 / 9 * v;
    return Vec3(25 * u, 25 * std::sin(angle), 25 * std::cos(angle));
  };
  const int cells = intervals / degree_of(shape);
  MeshBuilder builder(ShellSection::plate(1, IsotropicMaterial::of(4.32e8, 0, 1), 0.25));
  Model model = with_load_case(builder.patch(surface, cells, cells, shape));

  hold_plane(model, 0, 0, "156");
  hold_plane(model, 1, 0, "246");
  hold_plane(model, 0, 25, "234");
  for (Index shell = 0; shell < std::ssize(model.mesh.shells); ++shell) {
    model.load_cases[0].pressures.push_back({shell, {90, 90, 90, 90}, Vec3::UnitZ()});
  }
  return deflection(model, builder.node(surface(0, 1)), 2) / 0.302;
}

/// A quarter of the closed pinched hemisphere, in three patches.
double hemisphere(ShellShape shape, int intervals) {
  const int cells = intervals / 2 / degree_of(shape);
  MeshBuilder builder(ShellSection::plate(1, IsotropicMaterial::of(6.825e7, 0.3, 1), 0.04));
  for (int axis = 0; axis < 3; ++axis) {
    const auto surface = [&](double u, double v) -> Vec3 {
      return 10 * (Vec3::Unit(axis) + std::tan(u * right_angle / 2) * Vec3::Unit((axis + 1) % 3) +
                   std::tan(v * right_angle / 2) * Vec3::Unit((axis + 2) % 3))
                      .normalized();
    };
    builder.patch(surface, cells, cells, shape);
  }

  Model model = with_load_case(builder);
  hold_plane(model, 0, 0, "156");
  hold_plane(model, 1, 0, "246");
  hold_plane(model, 2, 10, "3");
  push(model, builder.node({10, 0, 0}), 0, 1);
  push(model, builder.node({0, 10, 0}), 1, -1);
  return deflection(model, builder.node({10, 0, 0}), 0) / 0.0924;
}

/// The tip's motion along a load in y (across the tip) or z (along its width).
template <int axis>
double twisted_beam(ShellShape shape, int intervals, bool is_thin = false) {
  const auto surface = [](double u, double v) {
    const double width = 1.1 * (v - 0.5);
    return Vec3(12 * u, width * std::cos(right_angle * u), width * std::sin(right_angle * u));
  };
  const int cells = intervals / degree_of(shape);
  MeshBuilder builder(
      ShellSection::plate(1, IsotropicMaterial::of(29e6, 0.22, 1), is_thin ? 0.0032 : 0.32));
  Model model = with_load_case(builder.patch(surface, 6 * cells, cells, shape));

  hold_plane(model, 0, 0, "123456");
  push(model, builder.node({12, 0, 0}), axis, 1);

  // The thin one only bends about its width, which turns along it: the unit load theorem.
  const double stiffness = 29e6 * 1.1 * std::pow(0.0032, 3) / 12;
  const double thin =
      1728 * (1.0 / 6 + (axis == 2 ? 1 : -1) / std::pow(2 * right_angle, 2)) / stiffness;
  return deflection(model, builder.node({12, 0, 0}), axis) / (is_thin     ? thin
                                                              : axis == 2 ? 5.424e-3
                                                                          : 1.754e-3);
}

/// A quarter ring of unit radius, clamped, with a radial force at its free end. It only bends, so
/// an element that locks gets stiffer as it gets thinner.
double ring(ShellShape shape, int intervals, double thickness, bool rigid_in_shear = false) {
  const auto surface = [](double u, double v) {
    return Vec3(std::sin(right_angle * u), 0.25 * v, std::cos(right_angle * u));
  };
  auto section = ShellSection::plate(1, IsotropicMaterial::of(1e9, 0, 1), thickness);
  if (rigid_in_shear) {
    section.shear.setZero();
  }
  MeshBuilder builder(section);
  Model model = with_load_case(builder.patch(surface, intervals / degree_of(shape), 1, shape));

  hold_plane(model, 0, 0, "123456");
  const int degree = degree_of(shape);
  for (int step = 0; step <= degree; ++step) {
    const double end_share = std::array{1.0 / 2, 1.0 / 6, 1.0 / 8}[degree - 1];
    const double share = step % degree == 0 ? end_share : (1 - 2 * end_share) / (degree - 1);
    push(model, builder.node(surface(1, 1.0 * step / degree)), 0, 0.25 * share);
  }

  const double flexibility = 1 / section.bending(0, 0) + 1 / section.membrane(0, 0) +
                             (rigid_in_shear ? 0 : 1 / section.shear(0, 0));
  return deflection(model, builder.node(surface(1, 0)), 0) / (right_angle / 2 * flexibility);
}

/// A clamped quarter ring with a force along its width at the tip, over Saint-Venant's theory of a
/// curved beam. It twists as Raasch's hook does, so facets that hinge about their normals make it
/// ever softer as the mesh is refined.
double hook(ShellShape shape, int intervals) {
  constexpr double width = 0.5;
  constexpr double thickness = 0.02;
  const auto surface = [](double u, double v) {
    return Vec3(10 * std::sin(right_angle * u), 10 * std::cos(right_angle * u), width * v);
  };
  const int cells = intervals / degree_of(shape);
  const auto material = IsotropicMaterial::of(1e9, 0, 1);
  MeshBuilder builder(ShellSection::plate(1, material, thickness));
  Model model = with_load_case(builder.patch(surface, 6 * cells, 2, shape));
  hold_plane(model, 0, 0, "123456");
  push(model, builder.node(surface(1, 0.5)), 2, 1);

  const double torsion = material.shear * width * std::pow(thickness, 3) / 3;
  const double flexure = material.young * thickness * std::pow(width, 3) / 12;
  return deflection(model, builder.node(surface(1, 0.5)), 2) /
         (1000 * ((1.5 * right_angle - 2) / torsion + right_angle / 2 / flexure));
}

class ShellBenchmark : public testing::TestWithParam<ShellShape> {
 protected:
  ShellShape shape = GetParam();
  bool constant_strain = shape == ShellShape::tri3;
};

TEST_P(ShellBenchmark, RoofConvergesToItsReference) {
  const double coarse = recorded(roof(shape, 6));
  const double middle = recorded(roof(shape, 12));
  const double fine = recorded(roof(shape, 24));
  EXPECT_NEAR(constant_strain ? recorded(roof(shape, 48)) : middle, 1, 0.01);

  // Cubic shells move by under 0.1 % over these meshes, and not one way. The ring has their order.
  if (degree_of(shape) < 3) {
    EXPECT_GT(recorded(std::log2((coarse - middle) / (middle - fine))), degree_of(shape));
  }
}

TEST_P(ShellBenchmark, PinchedHemisphereMeetsItsReference) {
  EXPECT_NEAR(recorded(hemisphere(shape, 12)), 1, 0.02);
  EXPECT_NEAR(recorded(hemisphere(shape, 24)), 1, constant_strain ? 0.015 : 0.01);
}

TEST_P(ShellBenchmark, TwistedBeamMeetsItsReferences) {
  const int intervals = constant_strain ? 12 : 6;
  const double tolerance = constant_strain ? 0.015 : 0.004;
  EXPECT_NEAR(recorded(twisted_beam<2>(shape, intervals)), 1, tolerance);
  EXPECT_NEAR(recorded(twisted_beam<1>(shape, intervals)), 1, tolerance);
}

TEST_P(ShellBenchmark, ThinTwistedBeamFollowsBeamTheory) {
  EXPECT_NEAR(recorded(twisted_beam<2>(shape, constant_strain ? 12 : 6, true)), 1, 0.025);
  EXPECT_NEAR(recorded(twisted_beam<1>(shape, constant_strain ? 12 : 6, true)), 1, 0.01);
}

TEST_P(ShellBenchmark, TwistedRingDoesNotHingeWhenRefined) {
  // The clamp keeps its section from warping, which beam theory leaves out.
  EXPECT_NEAR(recorded(hook(shape, 24)), 1, 0.04);
  EXPECT_NEAR(hook(shape, 48), hook(shape, 24), 0.005);
}

TEST_P(ShellBenchmark, RingConvergesAtSecondOrderIfFlatAndAboveThirdIfCurved) {
  const double coarse = recorded(ring(shape, 6, 1e-3) - 1);
  const double fine = recorded(ring(shape, 12, 1e-3) - 1);
  EXPECT_GT(recorded(std::log2(std::abs(coarse / fine))), degree_of(shape) == 1 ? 1.9 : 3);
}

TEST_P(ShellBenchmark, RingDoesNotLockWhenThin) {
  EXPECT_NEAR(ring(shape, 6, 1e-4), ring(shape, 6, 1e-2), 1e-3);
}

TEST_P(ShellBenchmark, ThickRingShearsUnlessItsSectionIsRigidInShear) {
  // Shear is 0.8 % of the deflection.
  EXPECT_NEAR(ring(shape, 24, 0.2), 1, 1e-3);
  EXPECT_NEAR(ring(shape, 24, 0.2, true), 1, 1e-3);
}

INSTANTIATE_TEST_SUITE_P(Each, ShellBenchmark, testing::ValuesIn(all_shapes),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace wetmodes::test
