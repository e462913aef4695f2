#include <gmock/gmock.h>

#include <utility>
#include "cable/statics/vessel.hpp"
#include "cable/systems.hpp"
#include "support/dice.hpp"
#include "support/near.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::test {
namespace {

Eigen::Matrix3Xd positions_by(LineSystem system, LineMethod method) {
  system.method = method;
  const Equilibrium lines(system);
  EXPECT_EQ(lines.method(), method);
  return lines.positions();
}

std::string refusal_of(const LineSystem& system) {
  try {
    Equilibrium(system).check_lines();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(GapMethod, ClosesALoopedMooringInTwentyStepsInStillWaterAndInACurrent) {
  SystemBuilder system = looped_mooring();
  system.tolerance = 1e-8;
  for (const bool flows : {false, true}) {
    if (flows) {
      system.add_current({5.6, 0, 0}, 100, 0.1);
    }
    const Equilibrium lines(system);
    EXPECT_EQ(lines.method(), LineMethod::gap);
    EXPECT_LE(recorded(static_cast<double>(lines.history().size() - 1)), 20);
    EXPECT_LE(lines.history().back()[0], 1e-8);
    EXPECT_LT((positions_by(system, LineMethod::displacement) - lines.positions()).norm(), 1e-4);
  }
  system.method = LineMethod::imaginary_reactions;
  EXPECT_THAT(refusal_of(system), testing::HasSubstr("closes a loop"));
}

TEST(GapMethod, AndItsTwoSpecialCasesAgreeOnABranchedMooring) {
  SystemBuilder system;
  const Index knot = system.loose({20, -10, 300});
  const Index top = system.loose({0, 5, 90});
  system.line(knot, top, 20, 0.5, 1e5);
  system.line(system.fixed({50, 0, -100}), knot, 70, 1, 1e6);
  system.line(knot, system.fixed({-30, 45, -90}), 65, 2, 1e6);
  system.line(system.fixed({-30, -40, -100}), knot, 75, 0.7, 1e5);

  for (const bool flows : {false, true}) {
    if (flows) {
      system.add_current({1, 1, 0}, 100, 0.1);
    }
    const auto by_gaps = positions_by(system, LineMethod::gap);
    EXPECT_LT((positions_by(system, LineMethod::displacement) - by_gaps).norm(), 1e-5);
    EXPECT_LT((positions_by(system, LineMethod::imaginary_reactions) - by_gaps).norm(), 1e-5);
  }
}

TEST(Equilibrium, ALineInPartsOnTheBedIsTheWholeLine) {
  SystemBuilder system;
  system.water.bed = 0;
  Index last = system.fixed({0, 0, 0});
  for (int part = 0; part < 9; ++part) {
    const Index next = part < 8 ? system.loose() : system.fixed({600, 600, 250});
    system.line(std::exchange(last, next), next, 105, 700, 4e8);
  }
  const Balance whole = Catenary{945, 700, 1 / 4e8, 0.0}.between({0, 0, 0}, {600, 600, 250});
  EXPECT_GT(whole.on_bed, 300);
  EXPECT_TRUE(all_near(Equilibrium(system).end_forces(8)[1], as_list(whole.force_b), 1e-7));
}

TEST(Equilibrium, AStrutPushesASpringYieldsAndABuoyFloats) {
  SystemBuilder crane;
  const Index tip = crane.loose({0, 0, -10});
  crane.points[tip].position = Vec3(3, 0, 3);
  crane.line(crane.fixed({0, 0, 0}), tip, 5, 0, 1e10).is_strut = true;
  crane.line(crane.fixed({0, 0, 3}), tip, 4, 0, 1e10);
  EXPECT_TRUE(all_near(Equilibrium(crane).end_forces(0)[0], {-40.0 / 3, 0, -10}, 1e-6));

  SystemBuilder hanger;
  const Index top = hanger.loose();
  hanger.points[top].position = Vec3::Zero();
  hanger.points[top].held = {true, true, false};
  hanger.points[top].springs[2] = Curve{{{-3, -50}, {-1, -10}, {0, 0}}};
  hanger.line(top, hanger.loose({0, 0, -10}), 10, 2, 1e3);
  EXPECT_TRUE(all_near(Equilibrium(hanger).positions().row(2), {-2, -2 - 10 - 0.2}, 1e-8));

  // The buoy carries the chain down to the bed, on which the rest lies slack.
  SystemBuilder buoy;
  buoy.water = {.density = 1, .bed = -50};
  const Index can = buoy.loose();
  buoy.points[can].volume = 200;
  buoy.points[can].waterplane = 100;
  buoy.line(buoy.fixed({0, 0, -50}), can, 80, 1, 1e12);
  EXPECT_NEAR(Equilibrium(buoy).positions()(2, can), 50.0 / 101, 1e-7);
}

TEST(Equilibrium, ATabulatedLineStretchesByItsTable) {
  SystemBuilder system;
  const Index weight = system.loose({0, 0, -10});
  system.line(system.fixed({0, 0, 0}), weight, 10, 2, 1);
  system.types[0].load_strain = {{{0, 0}, {0.1, 20}, {0.15, 40}}};
  system.types[0].is_tabulated = true;

  // The tension rises from 10 to 30: mean strains of 0.075 and 0.1125 in the two halves.
  EXPECT_NEAR(Equilibrium(system).positions()(2, weight), -10.9375, 1e-8);
  system.points[weight].force.z() = -30;
  EXPECT_THAT(refusal_of(system), testing::HasSubstr("line 1 would carry 50, but its table ends"));
}

TEST(Equilibrium, ALightLineAcrossACurrentKeepsItsTensionAndTakesItsKnownShape) {
  // Under normal drag R sin² alone, cot φ grows as R s / T: a catenary (Blendermann's figure 3).
  SystemBuilder system;
  system
      .line(system.fixed({0, -20 * std::asinh(1.0), -50}),
            system.fixed({0, 20 * std::asinh(1.0), -50}), 40, 0, 1e9)
      .segments = 40;
  system.add_current({2, 0, 0}, 1, 0.5);
  system.water.current = {{0, {2, 0, 0}}};
  system.types[0].axial_drag = 0;

  const Equilibrium lines(system);
  EXPECT_NEAR(lines.place_on(0, 20).position.x(), 20 * (std::sqrt(2.0) - 1), 0.01);
  EXPECT_NEAR(lines.end_forces(0)[0].norm(), 20 * 1.2, 0.02);
}

TEST(Equilibrium, AnImpossibleSystemNamesItsLine) {
  SystemBuilder system;
  system.line(system.fixed({0, 0, 0}), system.fixed({10, 0, 0}), 5, 1, 1e6);
  EXPECT_THAT(refusal_of(system), testing::HasSubstr("line 1 would carry"));
  system.line(system.loose(), system.loose(), 5, 1, 1e6);
  EXPECT_THAT(refusal_of(system), testing::HasSubstr("nothing holds lines 2"));
}

TEST(Vessel, ItsStiffnessIsThatOfFiniteDifferencesAndItsOffsetCarriesTheLoad) {
  SystemBuilder system;
  system.water.bed = -60;
  for (int leg = 0; leg < 4; ++leg) {
    const Vec3 out(std::cos(1.5 * leg), std::sin(1.5 * leg), 0);
    const Index knot = system.loose({0, 0, leg == 0 ? -200.0 : 30.0 * leg});
    system.line(system.fixed(250 * out - 60 * Vec3::UnitZ()), knot, 170, 1, 1e6);
    system.line(knot, system.fixed(Vec3(30 * out.x(), 8 * out.y(), -3), PointKind::vessel), 75, 0.4,
                1e5);
  }
  system.add_current({1, 0.5, 0}, 60, 0.1);
  system.vessel.load = Vec6(300, -150, 0, 0, 0, 900);

  Equilibrium lines(system);
  const Vec6 offset = find_offset(lines);
  const Vec6 excess = vessel_force(lines, offset) + *system.vessel.load;
  EXPECT_LT(Vec3(excess[0], excess[1], excess[5] / 30).norm(), 1e-4);

  const Eigen::Matrix3Xd rest = lines.positions();
  const Mat6 stiffness = vessel_stiffness(lines, offset);
  const Vec6 units = stiffness.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
  const auto force_after = [&](const Vec6& move) {
    Eigen::Matrix3Xd positions = rest;
    for (Index point = 2; point < positions.cols(); point += 3) {
      positions.col(point) =
          offset.head<3>() + vessel_pose(move) * Vec3(rest.col(point) - offset.head<3>());
    }
    lines.move_held_points(positions);
    return vessel_force(lines, offset + move);
  };
  for (int column = 0; column < 6; ++column) {
    const Vec6 move = 1e-2 * units[column] * Vec6::Unit(column);
    const Vec6 error = (force_after(-move) - force_after(move)) / 2 - stiffness * move;
    EXPECT_LT(recorded(100 * units.cwiseProduct(error).norm()), 1e-3) << column;
  }
}

/// A few knots with floats or sinkers, among heavy, buoyant and weightless lines that may be slack.
SystemBuilder random_system(Dice& dice, int trial) {
  SystemBuilder system;
  system.water.bed = trial % 2 == 0 ? std::optional(-200.0) : std::nullopt;
  system.water.surface = 1000;
  const int knots = 1 + trial % 5;
  for (int knot = 0; knot < knots; ++knot) {
    system.loose(Vec3(10, 10, 150).cwiseProduct(dice.vector()));
  }
  const auto join = [&](Index a, Index b, double length) {
    const double weight =
        std::array{1.0, 2.0, 0.3, 0.0, -0.3}[static_cast<int>(2.49 + 2.5 * dice.number())];
    system.line(a, b, length * (1 + 0.3 * dice.number()), weight,
                std::pow(10, 6 + 1.5 * dice.number()));
  };
  const auto any_knot = [&] { return static_cast<Index>(knots * (1 + dice.number()) / 2); };

  for (int knot = 1; knot < knots; ++knot) {
    join(knot - 1, knot, 40);
  }
  if (knots > 2) {
    join(0, knots - 1, 50);
  }
  for (int anchor = 0; anchor < 2 + trial % 3; ++anchor) {
    const Vec3 place(80 * dice.number(), 80 * dice.number(), anchor == 1 ? -120 : -200);
    join(system.fixed(place), any_knot(), 130);
  }
  if (trial % 7 == 0) {
    system.add_current({2, 1, 0}, 200, 0.1);
  }
  return system;
}

TEST(Equilibrium, IsFoundForRandomSystemsOfEveryKind) {
  Dice dice(3);
  int by_gaps = 0;
  constexpr int trials = 100;
  for (int trial = 0; trial < trials; ++trial) {
    const SystemBuilder system = random_system(dice, trial);
    try {
      const Equilibrium lines(system);
      by_gaps += static_cast<int>(lines.method() == LineMethod::gap);
      for (Index line = 0; line < std::ssize(system.lines); ++line) {
        const Line& own = system.lines[line];
        EXPECT_LT(
            (lines.place_on(line, own.length).position - lines.positions().col(own.ends[1])).norm(),
            1e-6)
            << trial;
      }
    } catch (const InputError& error) {
      ADD_FAILURE() << trial << ": " << error.what();
    }
  }
  EXPECT_GT(recorded(by_gaps), 0.9 * trials);
}

}  // namespace
}  // namespace wetmodes::test
