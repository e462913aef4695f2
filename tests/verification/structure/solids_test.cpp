#include <numbers>
#include <utility>

#include "algebra/nonlinear/root.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"
#include "support/solid_blocks.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/analysis/statics.hpp"
#include "wetmodes/model/refinement.hpp"

namespace wetmodes::test {
namespace {

const IsotropicMaterial nafems_steel = IsotropicMaterial::of(200e9, 0.3, 8000);

SolidBlocks::Map box_of_size(const Vec3& sizes) {
  return [sizes](const Vec3& place) -> Vec3 { return sizes.cwiseProduct(place); };
}

/// A unit cube of eight cells, none of them regular.
Model distorted_cube(SolidShape shape, double poisson) {
  const auto map = [](const Vec3& place) -> Vec3 {
    return place + 0.4 * Vec3(place.array() * (1 - place.array()) *
                              Vec3(place.y() - 0.2, -place.z(), place.x() + 0.1).array());
  };
  return SolidBlocks(shape, IsotropicMaterial::of(1e6, poisson, 3)).add({2, 2, 2}, map).model();
}

/// Every stress is that of an even strain, which the nodes on the surface are given.
void expect_patch_test(Model model, double poisson) {
  const Mat3 gradient = 1e-3 * Mat3{{1, 0.2, 0.7}, {0.8, -2, 0.4}, {0.3, 1.6, 1.5}};
  LoadCase& load_case = model.load_cases.emplace_back();
  for (Index node = 0; node < std::ssize(model.mesh.nodes); ++node) {
    if (const Vec3 at = model.mesh.position(node);
        (at.array() - 0.5).abs().maxCoeff() > 0.5 - 1e-9) {
      for (int axis = 0; axis < 3; ++axis) {
        load_case.motions.push_back({{node, axis}, gradient.row(axis).dot(at)});
      }
    }
  }
  const double shear = 1e3 / (2 * (1 + poisson));
  const Vec6 expected =
      shear * (Vec6(2, -4, 3, 1, 2, 1) + poisson / (1 - 2 * poisson) * Vec6(1, 1, 1, 0, 0, 0));

  const StaticResult result = solve_statics(model);
  EXPECT_NEAR(result.facts.mass.total, 3, 1e-10);
  for (const LoadCaseResult& solved : result.cases) {
    EXPECT_LT((solved.solid_stresses.topRows<6>().colwise() - expected).cwiseAbs().maxCoeff(),
              1e-8 * expected.norm());
  }
}

TEST(Solids, PassThePatchTestAlsoNearlyIncompressibleAndRefined) {
  for (const SolidShape shape : all_solid_shapes) {
    SCOPED_TRACE(node_count(shape));
    expect_patch_test(distorted_cube(shape, 0.25), 0.25);
    expect_patch_test(distorted_cube(shape, 0.499), 0.499);
    expect_patch_test(refined(SolidBlocks(shape, IsotropicMaterial::of(1e6, 0.3, 3))
                                  .add({1, 2, 1}, box_of_size({1, 1, 1}))
                                  .model()),
                      0.3);
  }
}

TEST(Solids, HaveSixRigidModesAndNoOtherAndRefineWithoutGaps) {
  for (const SolidShape shape : all_solid_shapes) {
    Model model = SolidBlocks(shape, nafems_steel).add({1, 1, 1}, box_of_size({1, 2, 3})).model();
    model.mesh.solids.resize(1);
    model.mesh.shells.clear();
    add_solid_faces(model.mesh);
    model.modes.count = 7;
    const Vector hertz = solve_modes(model).dry.frequency_hz;
    EXPECT_EQ((hertz.array() > 10).count(), 1) << node_count(shape);

    Mesh fine = refined(model).mesh;
    const auto quarters = std::exchange(fine.shells, {}).size();
    add_solid_faces(fine);
    EXPECT_EQ(fine.shells.size(), quarters) << node_count(shape);
  }
}

/// The tip's motion along a unit force, which is spread over the end at x = `length`.
double solid_tip_deflection(Model model, double length, int axis, double area) {
  hold_plane(model, 0, 0, "123");
  LoadCase& load_case = model.load_cases.emplace_back();
  for (Index face = 0; face < std::ssize(model.mesh.shells); ++face) {
    const auto is_at_tip = [&](Index node) {
      return model.mesh.position(node).x() > length - 1e-9;
    };
    if (std::ranges::all_of(model.mesh.shells[face].nodes(), is_at_tip)) {
      load_case.pressures.push_back(
          {face, {1 / area, 1 / area, 1 / area, 1 / area}, Vec3::Unit(axis)});
    }
  }
  const StaticResult result = solve_statics(model);
  return Comm().sum(result.cases.empty() ? 0 : result.cases[0].displacements.row(axis).maxCoeff());
}

// MacNeal and Harder (1985). They grade an error below 2 % as A, and below 10 % as B. The clamped
// root hinders the contraction of the whole first cell, which beam theory leaves free, so the
// elements themselves are graded without a Poisson's ratio.
TEST(Solids, BendAsMacNealAndHardersStraightBeam) {
  using enum SolidShape;
  for (const auto& [poisson, grade] : {std::pair(0.3, 0.1), {0.0, 0.02}}) {
    for (const SolidShape shape : {hex8, hex20, hex27, wedge15, wedge18, tet10, pyramid14}) {
      const Model beam = SolidBlocks(shape, IsotropicMaterial::of(1e7, poisson, 1))
                             .add({6, 1, 1}, box_of_size({6, 0.2, 0.1}))
                             .model();
      for (const auto& [axis, exact] : {std::pair(0, 3e-5), {1, 0.1081}, {2, 0.4321}}) {
        EXPECT_NEAR(recorded(solid_tip_deflection(beam, 6, axis, 0.02) / exact), 1, grade)
            << node_count(shape) << " nodes, axis " << axis << ", Poisson's ratio " << poisson;
      }
    }
  }
}

TEST(Solids, BendAsMacNealAndHardersTwistedBeam) {
  const auto twisted = [](const Vec3& place) -> Vec3 {
    return Eigen::AngleAxisd(place.x() * std::numbers::pi / 2, Vec3::UnitX()) *
           Vec3(12 * place.x(), 1.1 * (place.y() - 0.5), 0.32 * (place.z() - 0.5));
  };
  for (const SolidShape shape :
       {SolidShape::hex8, SolidShape::hex20, SolidShape::wedge15, SolidShape::tet10}) {
    const Model beam = SolidBlocks(shape, IsotropicMaterial::of(29e6, 0.22, 1))
                           .add({12, 2, 1}, twisted, true)
                           .model();
    EXPECT_NEAR(recorded(solid_tip_deflection(beam, 12, 2, 1.1 * 0.32) / 5.424e-3), 1, 0.02)
        << node_count(shape);
    EXPECT_NEAR(recorded(solid_tip_deflection(beam, 12, 1, 1.1 * 0.32) / 1.754e-3), 1, 0.02)
        << node_count(shape);
  }
}

/// The deflection of a strip that is one cell thick, over beam theory's.
double plating_deflection(SolidShape shape, int cells) {
  const double width = 10.0 / cells;
  const Model strip = SolidBlocks(shape, IsotropicMaterial::of(1, 0, 1))
                          .add({cells, 1, 1}, box_of_size({10, width, 0.1}))
                          .model();
  return recorded(solid_tip_deflection(strip, 10, 2, 0.1 * width) / (4e6 / width));
}

TEST(Solids, LinearWedgesConvergeInBendingAtSecondOrder) {
  const double coarse = 1 - plating_deflection(SolidShape::wedge6, 100);
  const double fine = 1 - plating_deflection(SolidShape::wedge6, 200);
  EXPECT_NEAR(std::log2(coarse / fine), 2, 0.2);
}

TEST(Solids, DoNotLockInThinPlatingOrInRubber) {
  for (const SolidShape shape : {SolidShape::hex8, SolidShape::wedge15, SolidShape::tet10}) {
    EXPECT_NEAR(plating_deflection(shape, 40), 1, 0.02) << node_count(shape);
  }
  for (const SolidShape shape :
       {SolidShape::hex8, SolidShape::hex20, SolidShape::wedge15, SolidShape::tet10}) {
    const Model rubber = SolidBlocks(shape, IsotropicMaterial::of(1, 0.49999, 1))
                             .add({20, 2, 2}, box_of_size({20, 1, 1}))
                             .model();
    EXPECT_NEAR(recorded(solid_tip_deflection(rubber, 20, 2, 1) / 32e3), 1, 0.05)
        << node_count(shape);
  }
}

// NAFEMS's FV52 on its own meshes. Its reference is the plate's closed form, from which solids on a
// knife edge differ by a few per cent: OptiStruct's are within 2.4 % and 4.1 %.
TEST(Solids, VibrateAsNafemsThickPlate) {
  for (const auto& [shape, cells, limit] :
       {std::tuple(SolidShape::hex20, Eigen::Array3i(4, 4, 1), 0.03),
        {SolidShape::hex8, Eigen::Array3i(8, 8, 3), 0.05}}) {
    Model model = SolidBlocks(shape, nafems_steel).add(cells, box_of_size({10, 10, 1})).model();
    for (Index node = 0; node < std::ssize(model.mesh.nodes); ++node) {
      if (const Vec3 at = model.mesh.position(node);
          at.z() == 0 && (at.head<2>().array() - 5).abs().maxCoeff() > 5 - 1e-9) {
        model.supports.push_back({node, 0b100});
      }
    }
    EXPECT_TRUE(all_near(solve_modes(model).dry.frequency_hz,
                         {0, 0, 0, 45.897, 109.44, 109.44, 167.89, 193.59, 206.19, 206.19}, limit));
  }
}

/// The lowest radial mode of a hollow sphere, whose motion is A j₁(k r) + B y₁(k r). Water outside
/// presses on it with ρ ω² R u.
double breathing_hertz(double inner, double outer, double water) {
  const double shear = nafems_steel.shear;
  const double stiff = 3.5 * shear;  // λ + 2 G
  const auto determinant = [&](double omega) {
    const double k = omega * std::sqrt(nafems_steel.density / stiff);
    const auto stresses = [&](double radius, double density) {
      const double on_motion = 4 * shear / radius + density * omega * omega * radius;
      return Vec2(
          stiff * k * std::sph_bessel(0, k * radius) - on_motion * std::sph_bessel(1, k * radius),
          stiff * k * std::sph_neumann(0, k * radius) -
              on_motion * std::sph_neumann(1, k * radius));
    };
    return stresses(inner, 0).dot(Mat2{{0, 1}, {-1, 0}} * stresses(outer, water));
  };
  const double sign = determinant(100) > 0 ? -1 : 1;
  return rising_root([&](double omega) { return sign * determinant(omega); }, 1800, 100, 3000) /
         (2 * std::numbers::pi);
}

// The sphere is that of NAFEMS's FV42, as one octant.
TEST(Solids, BreatheAsAThickSphereDryAndInWater) {
  SolidBlocks blocks(SolidShape::hex20, nafems_steel);
  for (int axis = 0; axis < 3; ++axis) {
    const auto map = [axis](const Vec3& place) -> Vec3 {
      Vec3 direction;
      direction[axis] = 1;
      direction[(axis + 1) % 3] = std::tan(place.x() * std::numbers::pi / 4);
      direction[(axis + 2) % 3] = std::tan(place.y() * std::numbers::pi / 4);
      return (1.8 + 4.2 * place.z()) * direction.normalized();
    };
    blocks.add({3, 3, 3}, map, true);
  }
  Model model = blocks.model();
  model.modes.count = 6;
  for (int axis = 0; axis < 3; ++axis) {
    hold_plane(model, axis, 0, std::to_string(axis + 1));
  }
  model.fluids = {sea_outside({}, 1025)};
  model.fluids[0].mirrors.fill(Mirror::symmetric);
  const ModesResult result = solve_modes(model);

  const auto nearest = [](const ModeSet& modes, double hertz) {
    return (modes.frequency_hz.array() / hertz - 1).abs().minCoeff();
  };
  // The closed form agrees with NAFEMS's figure in its first four digits.
  EXPECT_NEAR(breathing_hertz(1.8, 6, 0) / 369.91, 1, 1e-4);
  EXPECT_LT(recorded(nearest(result.dry, 369.91)), 0.002);

  // No other mode moves as much water.
  const auto& traits = result.wet->traits;
  const auto breathing =
      std::ranges::max_element(traits, {}, &ModeTraits::fluid_share) - traits.begin();
  EXPECT_NEAR(recorded(result.wet->frequency_hz[breathing] / breathing_hertz(1.8, 6, 1025)), 1,
              0.01);
  EXPECT_NEAR(result.fluids[0].volume / (std::numbers::pi * 36), 1, 0.02);
}

TEST(Solids, HaveErrorEstimatesNearTheirTrueErrors) {
  const auto cantilever = [](SolidShape shape, const Eigen::Array3i& cells) {
    Model model = SolidBlocks(shape, IsotropicMaterial::of(1, 0, 1))
                      .add(cells, box_of_size({10, 1, 1}))
                      .model();
    hold_plane(model, 0, 0, "123");
    model.modes.count = 4;
    return solve_modes(model).dry;
  };
  const Vector exact = cantilever(SolidShape::hex20, {16, 1, 1}).frequency_hz;
  for (const auto& [shape, cells] : {std::pair(SolidShape::hex8, Eigen::Array3i(6, 1, 1)),
                                     {SolidShape::tet4, Eigen::Array3i(30, 3, 3)}}) {
    const ModeSet coarse = cantilever(shape, cells);
    const double ratio =
        recorded(coarse.error_estimate[3] / std::abs(coarse.frequency_hz[3] / exact[3] - 1));
    EXPECT_GT(ratio, 0.5) << node_count(shape);
    EXPECT_LT(ratio, 3) << node_count(shape);
  }
}

}  // namespace
}  // namespace wetmodes::test
