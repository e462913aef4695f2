#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes::test {
namespace {

Model nafems_plate(double thickness, int modes, ShellShape shape = ShellShape::quad4) {
  const auto section = ShellSection::plate(1, IsotropicMaterial::of(200e9, 0.3, 8000), thickness);
  return MeshBuilder(section)
      .rectangle({0, 0, 0}, {10, 0, 0}, {0, 10, 0}, 32, 32, shape)
      .model(modes);
}

void support_simply(Model& model) {
  for (const double edge : {0.0, 10.0}) {
    hold_plane(model, 0, edge, "34");
    hold_plane(model, 1, edge, "35");
  }
  hold_plane(model, 2, 0, "126");
}

TEST(NafemsPlates, Fv12FreeHasSixZeroModesAndARepeatedOne) {
  for (const auto shape : {ShellShape::quad4, ShellShape::tri3}) {
    EXPECT_TRUE(all_near(solve_modes(nafems_plate(0.05, 12, shape)).dry.frequency_hz,
                         {0, 0, 0, 0, 0, 0, 1.622, 2.360, 2.922, 4.233, 4.233, 7.416}, 0.016));
  }
}

TEST(NafemsPlates, ThinAndSimplySupported) {
  Model model = nafems_plate(0.05, 6);
  support_simply(model);
  for (const auto form : {MassForm::lumped, MassForm::consistent}) {
    model.structure.mass_form = form;
    EXPECT_TRUE(all_near(solve_modes(model).dry.frequency_hz,
                         {2.377, 5.942, 5.942, 9.507, 11.884, 11.884}, 0.004));
  }
}

TEST(NafemsPlates, Fv16Cantilever) {
  Model model = nafems_plate(0.05, 6);
  hold_plane(model, 0, 0, "123456");
  EXPECT_TRUE(all_near(solve_modes(model).dry.frequency_hz,
                       {0.421, 1.029, 2.582, 3.306, 3.753, 6.555}, 0.014));
}

TEST(NafemsPlates, Fv52ThickAndSimplySupported) {
  Model model = nafems_plate(1, 4);
  model.structure.mass_form = MassForm::consistent;
  support_simply(model);
  EXPECT_TRUE(
      all_near(solve_modes(model).dry.frequency_hz, {45.897, 109.44, 109.44, 167.89}, 0.001));
}

Model lindholm_plate(int squares) {
  const auto section = ShellSection::plate(1, IsotropicMaterial::of(30e6, 0.3, 7.3240e-4), 0.1048);
  Model model =
      MeshBuilder(section).rectangle({0, 0, 0}, {8, 0, 0}, {0, 8, 0}, squares, squares).model(5);
  hold_plane(model, 0, 0, "123456");
  model.structure.mass_form = MassForm::consistent;
  model.fluids = {wetting_all(model.mesh, WetSide::both, 9.3168e-5)};
  return model;
}

// The wet frequencies still rise with the number of panels, so the mesh must be like Kaleff's.
TEST(LindholmPlate, FollowsKaleffsFinestMeshDryAndWet) {
  const auto result = solve_modes(lindholm_plate(12));
  EXPECT_TRUE(all_near(result.dry.frequency_hz, {55.3, 135.3, 339.1, 432.5, 491.9}, 0.003));
  EXPECT_TRUE(all_near(result.wet->frequency_hz, {25.1, 72.8, 173.6, 251.1, 282.0}, 0.012));
}

// The free edges leave an error of first order, and the elements one of second.
TEST(LindholmPlate, ByGalerkinExtrapolatesToTheExactThinPlate) {
  std::vector<Vector> levels;
  for (const int squares : {10, 20, 40}) {
    Model model = lindholm_plate(squares);
    model.mesh.shell_sections[0].shear.setZero();
    model.fluids[0].method = FluidMethod::galerkin;
    model.extras.error_estimates = false;
    levels.push_back(solve_modes(model).wet->frequency_hz);
  }

  const Vector orders = (levels[0] - levels[1]).cwiseQuotient(levels[1] - levels[2]).array().log2();
  EXPECT_GT(recorded(orders.minCoeff()), 1);
  EXPECT_LT(recorded(orders.maxCoeff()), 2);
  EXPECT_TRUE(all_near((8 * levels[2] - 6 * levels[1] + levels[0]) / 3,
                       {26.15, 76.35, 178.8, 261.0, 293.8}, 0.0005));
}

}  // namespace
}  // namespace wetmodes::test
