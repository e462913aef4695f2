#include <gmock/gmock.h>

#include "support/scratch_folder.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/input/case.hpp"

namespace wetmodes {
namespace {

constexpr std::string_view first_version = R"(--- MoorDyn ---
A buoy on a rope
False Echo - a flag
------- LINE DICTIONARY -------
1 NTypes - a count
Type Diam Mass EA BA Can Cat Cdn Cdt
(-) (m) (kg/m) (N) (-) (-) (-) (-) (-)
rope 0.1 9.5 2.5D6 -0.8 1.1 0.2 1.6 0.05
------- CONNECTION PROPERTIES -------
3 NConnects
Node Type X Y Z M V FX FY FZ CdA CA
(-) (-) (m) (m) (m) (kg) (m3) (N) (N) (N) (m2) (-)
1 fix     90 0 -50 0 0 0 0 0 0 0
2 Connect 40 0 -20 7 3 1 2 3 4 0.5  ! the buoy
3 Vessel   0 0  -5 0 0 0 0 0 0 0
------- LINE PROPERTIES -------
2 NLines
Line Type Length Segments Anchor Fairlead Flags
(-) (-) (m) (-) (-) (-) (-)
1 rope 60 12 1 2 p
2 rope 45 9 2 3 -
------- SOLVER OPTIONS-------
1000 rhoW - a density
------- OUTPUTS -------
FairTen1
END
)";

constexpr std::string_view second_version = R"(--- LINE TYPES ---
TypeName Diam Mass EA BA EI Cd Ca CdAx CaAx
(name) (m) (kg/m) (N) (-) (-) (-) (-) (-) (-)
rope 0.1 9.5 table.txt 30 0 1.6 1.1 0.05 0.2
--- BODIES ---
ID Attachment X0 Y0 Z0 r0 p0 y0 Mass CG I Volume CdA Ca
(#) (-) (m) (m) (m) (deg) (deg) (deg) (kg) (m) (-) (-) (-) (-)
1 Coupled 1 0 0 0 0 90 0 0 0 0 0 0
--- POINTS ---
ID Attachment X Y Z Mass Volume CdA Ca
(#) (-) (m) (m) (m) (kg) (m3) (m2) (-)
1 Fixed 90 0 seabed 0 0 0 0
2 Body1 4 0 -5 0 0 0 0
--- LINES ---
ID LineType AttachA AttachB UnstrLen NumSegs Outputs
(#) (name) (#) (#) (m) (-) (-)
7 rope 1 2 105 12 -
--- OPTIONS ---
50 WtrDpth
)";

class MoorDyn : public testing::Test {
 protected:
  LineSystem read(std::string_view text) const {
    folder_.write("table.txt", "A table\nstrain load\n(-) (N)\n0 0\n0.1 1e5\n0.2 4e5\n");
    return *read_case(folder_.write("lines.txt", text), {}, Purpose::mooring).model.mooring;
  }

  std::string error_with(std::string text, std::string_view old, std::string_view changed) const {
    try {
      read(text.replace(text.find(old), old.size(), changed));
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  }

 private:
  ScratchFolder folder_;
};

TEST_F(MoorDyn, BothVersionsGiveEachColumnItsMeaning) {
  const LineSystem first = read(first_version);
  const LineSystem second = read(second_version);
  for (const LineSystem* system : {&first, &second}) {
    const LineType& type = system->types.at(0);
    EXPECT_THAT((std::array{type.diameter, type.mass, type.drag, type.axial_drag, type.added_mass,
                            type.axial_added_mass}),
                testing::ElementsAre(0.1, 9.5, 1.6, 0.05, 1.1, 0.2));
    EXPECT_EQ(system->water.bed, -50);
    EXPECT_EQ(system->points[0].position, Vec3(90, 0, -50));
    EXPECT_EQ(system->points.back().kind, PointKind::vessel);
    EXPECT_THAT(system->lines[0].ends, testing::ElementsAre(0, 1));
    EXPECT_EQ(system->lines[0].segments, 12);
  }

  EXPECT_EQ(first.water.density, 1000);
  EXPECT_EQ(first.types[0].load_strain.at(1), 2.5e6);
  EXPECT_EQ(first.points[1].force, Vec3(1, 2, 3));
  EXPECT_EQ(first.points[1].drag_area, 4);
  EXPECT_DOUBLE_EQ(second.types[0].load_strain.at(0.15), 2.5e5);
  EXPECT_TRUE(second.points[1].position->isApprox(Vec3(1, 4, -5)));
  take_remarks();
}

TEST_F(MoorDyn, MistakesAreNamedByTheirLine) {
  const std::string text(second_version);
  using testing::HasSubstr;
  EXPECT_THAT(error_with(text, "7 rope", "7 chain"),
              HasSubstr("lines.txt:17: there is no line type"));
  EXPECT_THAT(error_with(text, "1 2 105", "1 3 105"),
              HasSubstr("lines.txt:17: there is no point 3"));
  EXPECT_THAT(error_with(text, "105", "10,5"), HasSubstr("lines.txt:17: the length is \"10,5\""));
  EXPECT_THAT(error_with(text, "Body1", "Body2"), HasSubstr("lines.txt:13: the point's type"));
  EXPECT_THAT(error_with(text, "seabed", "-70"), HasSubstr("below the bed"));
  EXPECT_THAT(error_with(text, "--- OPTIONS", "--- RODS ---\n1 pipe Free 0 0 0\n--- OPTIONS"),
              HasSubstr("rods are not supported"));
}

}  // namespace
}  // namespace wetmodes
