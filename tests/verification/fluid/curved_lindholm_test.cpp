#include "support/near.hpp"
#include "support/shell_shapes.hpp"
#include "wetmodes/analysis/modes.hpp"

/// Lindholm's plate 10, as in Kaleff's section 6.1.
namespace wetmodes::test {
namespace {

const std::vector<double> kaleff_table_6_1{55.3, 135.3, 339.1, 432.5, 491.9};
const std::vector<double> kaleff_table_6_2{25.1, 72.8, 173.6, 251.1, 282.0};

Model curved_lindholm_plate(ShellShape shape, int cells, MassForm form) {
  const auto section = ShellSection::plate(1, IsotropicMaterial::of(30e6, 0.3, 7.3240e-4), 0.1048);
  Model model =
      MeshBuilder(section).rectangle({0, 0, 0}, {8, 0, 0}, {0, 8, 0}, cells, cells, shape).model(5);
  hold_plane(model, 0, 0, "123456");
  model.structure.mass_form = form;
  return model;
}

// His meshes are lost. The wet frequencies still rise with the number of panels, so this one must
// be like his finest.
TEST(CurvedLindholmPlate, WithNineNodesFollowsKaleffsTablesDryAndWet) {
  Model model = curved_lindholm_plate(ShellShape::quad9, 6, MassForm::consistent);
  model.fluids = {wetting_all(model.mesh, WetSide::both, 9.3168e-5)};

  const auto result = solve_modes(model);
  EXPECT_TRUE(all_near(result.dry.frequency_hz, kaleff_table_6_1, 0.005));
  EXPECT_TRUE(all_near(result.wet->frequency_hz, kaleff_table_6_2, 0.005));
}

TEST(CurvedLindholmPlate, FollowsKaleffsDryTableWithEveryShapeAndEitherMass) {
  for (const ShellShape shape : std::span(all_shapes).subspan(2)) {
    for (const auto form : {MassForm::lumped, MassForm::consistent}) {
      const Model model = curved_lindholm_plate(shape, 18 / degree_of(shape), form);
      EXPECT_TRUE(all_near(solve_modes(model).dry.frequency_hz, kaleff_table_6_1, 0.012))
          << node_count(shape);
    }
  }
}

}  // namespace
}  // namespace wetmodes::test
