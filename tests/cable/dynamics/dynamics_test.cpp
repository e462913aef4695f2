#include <gmock/gmock.h>

#include <numbers>

#include "cable/dynamics/bar_cable.hpp"
#include "cable/dynamics/coupled_motion.hpp"
#include "cable/dynamics/line_modes.hpp"
#include "cable/systems.hpp"
#include "support/near.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::test {
namespace {

constexpr double pi = std::numbers::pi;
constexpr std::array all_kinds{CableKind::bars, CableKind::hermite, CableKind::finite_string,
                               CableKind::endless_string};

SystemBuilder conductor(int segments) {
  SystemBuilder system;
  system.gravity = 9.81;
  const Index driven = system.fixed({0, 0, 0});
  system.line(driven, system.fixed({300, 0, 0}), 302.2, 5.14, 80e9 * 1471e-6).segments = segments;
  return system;
}

struct Trial {
  TransientSettings settings;
  StartOfMotion start;
  CoupledMotion motion;

  Trial(const LineSystem& system, TransientSettings given)
      : settings(std::move(given)), start(system, settings), motion(start, settings) {}

  /// Calls `look` after each step.
  Trial& until(double time, const std::function<void()>& look = [] {}) {
    while (motion.time() < time - settings.step / 2) {
      motion.step();
      look();
    }
    return *this;
  }

  double energy() const {
    const Energies parts = motion.energies();
    return parts.kinetic + parts.potential + parts.dissipated;
  }
};

TEST(LineModes, OfAShallowCableAreIrvines) {
  for (const auto& [parameter, symmetric] : {std::pair(1, 1.3413), {4, 2.0}, {16, 2.7375}}) {
    // With unit tension, span and mass: λ² = w² EA, and Ω = ω.
    const double weight = 0.05;
    const double stiffness = parameter * pi * pi / (weight * weight);
    SystemBuilder system;
    system.gravity = weight;
    system.line(system.fixed({0, 0, 0}), system.fixed({1, 0, 0}),
                2 / weight * std::sinh(weight / 2 * (1 - 1 / stiffness)), 1, stiffness);

    std::vector<double> expected{1, 2, 3, 2, symmetric};
    std::ranges::sort(expected);
    EXPECT_TRUE(
        all_near(2 * line_modes(Equilibrium(system), 5, fineness_for_modes(system, 5)).first,
                 expected, 0.005));
  }
}

TEST(Rayleigh, FitsTheThesisTable) {
  const Rayleigh fit =
      Rayleigh::fitted(std::array{Vec3(12.9, 5511.4, 2036.9), Vec3(16.7, 4408.0, 1747.1)},
                       std::array{Vec3(32.0, 6104.9, 4555.4), Vec3(36.1, 7471.5, 5987.4)});
  EXPECT_NEAR(fit.alpha, 0.851018, 5e-7);
  EXPECT_NEAR(fit.beta, 0.000557, 5e-7);
}

TEST(CableModels, MeetAnAxialPulseWithTheImpedanceAndEchoItInTime) {
  const SystemBuilder system = conductor(200);
  const Vec3 axis = Equilibrium(system).end_forces(0)[0].normalized();
  Drive pulse{.point = 0, .table = {{0, Vec6::Zero()}, {0.01, Vec6::Zero()}}};
  pulse.table[1].second.head<3>() = -1e-4 * axis;

  for (const CableKind kind : all_kinds) {
    Trial run(system, {.step = 4e-5, .kind = kind, .drives = {pulse}});
    const double at_rest = run.motion.forces_of(0)[0].dot(axis);
    const auto gain = [&] { return run.motion.forces_of(0)[0].dot(axis) - at_rest; };
    run.until(0.005);
    EXPECT_NEAR(recorded(gain() / 0.015), 24594, 250) << static_cast<int>(kind);

    // The echo's centre, from the end that holds still, comes back at twice the force.
    Vec2 sums = Vec2::Zero();
    run.until(0.11).until(0.15,
                          [&] { sums += gain() * gain() * Vec2(1, run.motion.time() - 0.005); });
    if (kind == CableKind::endless_string) {
      EXPECT_NEAR(sums[0], 0, 1e-12);
    } else {
      EXPECT_NEAR(recorded(sums[1] / sums[0]), 0.1263, 0.0006) << static_cast<int>(kind);
    }
  }
}

TEST(CableModels, AllResistASidewaysMotionAsAStringDoes) {
  const Drive sideways{0, Vec6(0, 0.01, 0, 0, 0, 0), 1, 0.5};
  for (const CableKind kind : all_kinds) {
    Trial run(conductor(120), {.step = 5e-5, .kind = kind, .drives = {sideways}});
    EXPECT_NEAR(run.until(0.5).motion.forces_of(0)[0].y() / (0.02 * pi * std::sqrt(36171 * 5.14)),
                1, 0.02)
        << static_cast<int>(kind);
  }
}

TEST(CableModels, StepAtSecondOrder) {
  for (const auto& [kind, nodes] : {std::pair(CableKind::bars, 2),
                                    {CableKind::bars, 3},
                                    {CableKind::hermite, 2},
                                    {CableKind::finite_string, 2}}) {
    std::vector<Vec3> middles;
    for (const double share : {1.0, 0.5, 0.25}) {
      const double step = share * (kind == CableKind::bars ? 4e-3 : 4e-4);
      Trial run(conductor(6), {.step = step,
                               .kind = kind,
                               .bar_nodes = nodes,
                               .damping = {0.1, 1e-3},
                               .drives = {{0, Vec6(0.05, 0.2, 0.2, 0, 0, 0), 2, 0.4}}});
      middles.push_back(run.until(0.4).motion.cable(0).displacement_at(0.5));
    }
    EXPECT_NEAR(
        recorded(std::log2((middles[0] - middles[1]).norm() / (middles[1] - middles[2]).norm())), 2,
        0.1);
  }
}

TEST(CableModels, KeepTheirEnergyWithoutDamping) {
  const Drive shove{
      .point = 0,
      .table = {{0, Vec6::Zero()}, {0.2, Vec6(-0.03, 0.3, 0.1, 0, 0, 0)}, {0.4, Vec6::Zero()}}};
  for (const CableKind kind : {CableKind::bars, CableKind::hermite, CableKind::finite_string}) {
    Trial run(conductor(20), {.step = 1e-4, .kind = kind, .bar_nodes = 3, .drives = {shove}});
    const double given = run.until(0.4).motion.work();
    double worst = 0;
    run.until(1.5, [&] { worst = std::max(worst, std::abs(run.energy() / given - 1)); });
    EXPECT_EQ(run.motion.energies().dissipated, 0);
    EXPECT_LT(recorded(worst), 1e-3) << static_cast<int>(kind);
  }
}

TEST(BarCable, NewtonsIterationConvergesQuadratically) {
  const SystemBuilder system = conductor(10);
  const Equilibrium rest(system);
  BarCable cable(rest, 0, 10, {.step = 0.5});
  PointMotion jump = PointMotion::Zero();
  jump.col(0) << -0.5, 3, 1;
  cable.try_step({jump, PointMotion::Zero()});

  // Of the last three residuals above rounding error.
  std::vector<double> sizes = cable.residuals();
  std::erase_if(sizes, [](double size) { return size < 1e-4; });
  ASSERT_GE(sizes.size(), 3);
  const auto last = std::span(sizes).last(3);
  EXPECT_GT(recorded(std::log(last[2] / last[1]) / std::log(last[1] / last[0])), 1.8)
      << testing::PrintToString(cable.residuals());
}

TEST(CableModels, AnUnstableStepIsRefusedWithTheStableOne) {
  const auto start = [] {
    return Trial(conductor(100), {.step = 1e-3, .kind = CableKind::finite_string}).motion.time();
  };
  EXPECT_THAT(start, testing::ThrowsMessage<InputError>(
                         testing::HasSubstr("make transient.step 0.000628 or less")));
}

TEST(Bodies, AVesselSwingsAtThePeriodOfItsMassAndStiffnessOnceALineParts) {
  SystemBuilder system;
  const Index fairlead = system.fixed({0, 0, 0}, PointKind::vessel);
  for (const double side : {-1, 1, 1}) {
    system
        .line(system.fixed({100 * side, 0, 0}), fairlead, system.lines.size() < 2 ? 99 : 99.5, 1e-4,
              9900)
        .segments = 2;
    system.types.back().damping = -0.5;
  }
  system.vessel.mass = 5000 * Mat6::Identity();
  system.vessel.free = 0b1;

  Trial run(system, {.step = 0.05, .breaks = {{0, Break::Part::line, 2}}});
  const double start = run.motion.vessel_offset()[0];
  EXPECT_NEAR(start, 0.5 * 9900 / 99.5 / (200 + 9900 / 99.5), 1e-6);

  // Each line's two elements, with half their critical damping, are a dashpot of √(EA m) / 4.
  const double decay = std::sqrt(0.99) / 4 / 5000;
  double worst = 0;
  run.until(40, [&] {
    const double time = run.motion.time();
    worst = std::max(worst, std::abs(run.motion.vessel_offset()[0] / start -
                                     std::exp(-decay * time) * std::cos(time / 5)));
  });
  EXPECT_LT(recorded(worst), 1e-3);
}

TEST(Bodies, ASinkerDropsToTheBedAndTheBalanceHolds) {
  SystemBuilder system;
  system.water = {.density = 1, .bed = -20};
  const Index sinker = system.loose();
  system.points[sinker].mass = 30;
  system.points[sinker].drag_area = 3;
  system.line(system.fixed({0, 0, -20}), sinker, 22, 1, 1e5).segments = 10;
  system.line(system.fixed({20, 0, 0}), sinker, 10, 1, 1e5).segments = 5;
  system.types[0] = {"", 1, 0.5, Curve::proportional(1e5), false, 1.2, 0.3, 1, 0, -0.8};

  Trial run(system, {.step = 0.005, .breaks = {{1, Break::Part::line, 1}}});
  EXPECT_LT(run.until(1).motion.displacement_of(sinker).norm(), 1e-6);
  run.until(30);
  EXPECT_NEAR(run.start.positions(2, sinker) + run.motion.displacement_of(sinker).z(), -20, 0.01);
  EXPECT_LT(recorded(std::abs(run.energy() / run.motion.energies().dissipated)), 0.01);
}

/// A rod of length 2 and mass 3 on a pin, which a second rod holds at an angle until time zero.
TransientSettings pendulum(double angle) {
  const Vec2 tip(2 * std::sin(angle), -2 * std::cos(angle));
  return {
      .step = 1e-3,
      .linkage = {.pins = {{"top", {0, 0}, true}, {"tip", tip}, {"hook", tip + Vec2(0, 1), true}},
                  .links = {{"rod", {0, 1}, 3, tip / 2, 1},
                            {"stay", {2, 1}, 1, tip + Vec2(0, 0.5), 1.0 / 12}}},
      .breaks = {{0, Break::Part::link, 1, 1}}};
}

LineSystem no_lines() {
  return {9.81};
}

TEST(Linkage, SwingsAsTheCompoundPendulumWithItsSectionForces) {
  const double angle = pi / 2;
  Trial run(no_lines(), pendulum(angle));
  const auto turn = [&] { return angle + run.motion.state()(2, 0); };

  // Let go level, a rod has the moment m g l / 27 at a third of its length.
  run.until(1e-3);
  EXPECT_NEAR(std::abs(run.motion.linkage().section_forces(run.motion.state(), 0, 1.0 / 3)[2]),
              3 * 9.81 * 2 / 27, 1e-5);

  const double quarter = std::comp_ellint_1(std::sin(angle / 2)) * std::sqrt(4 / (3 * 9.81));
  run.until(quarter);
  EXPECT_NEAR(recorded((run.motion.time() - turn() / run.motion.state()(2, 1)) / quarter), 1, 1e-5);
  EXPECT_NEAR(run.motion.linkage().section_forces(run.motion.state(), 0, 0)[0], 2.5 * 3 * 9.81,
              1e-3);
  EXPECT_LT(run.motion.linkage().section_forces(run.motion.state(), 0, 1).norm(), 1e-6);
  EXPECT_LT(recorded(std::abs(run.until(8 * quarter).energy()) / (3 * 9.81)), 1e-4);
}

TEST(Linkage, FrictionAndAStopTakeWhatTheyShould) {
  TransientSettings rubbing = pendulum(0.1);
  rubbing.linkage.pins[0].friction_arm = 0.005;
  Trial run(no_lines(), rubbing);
  double farthest = 0;
  run.until(1.6, [&] { farthest = std::min(farthest, 0.1 + run.motion.state()(2, 0)); });
  EXPECT_NEAR(farthest, -0.1 + 2 * 0.005, 2e-4);

  TransientSettings stopped = pendulum(pi / 2);
  stopped.step = 2e-4;  // the blow lasts 0.02 s
  stopped.linkage.pins[0].stop = pi / 2;
  stopped.linkage.pins[0].stop_stiffness = 1e5;
  Trial blocked(no_lines(), stopped);
  farthest = 0;
  blocked.until(1, [&] { farthest = std::min(farthest, pi / 2 + blocked.motion.state()(2, 0)); });
  EXPECT_NEAR(farthest, -std::sqrt(2 * 3 * 9.81 / 1e5), 1e-4);
}

TEST(Linkage, ASuddenlyLoadedLinkPeaksAtTwiceItsLoadUnlessItYields) {
  constexpr double weight = 10 * 9.81;
  for (const double yield : {HUGE_VAL, 1.5 * weight}) {
    Trial run(no_lines(),
              {.step = 1e-4,
               .linkage = {.pins = {{"top", {0, 0}, true}, {"load", {0, -1}, false, 10}},
                           .links = {{"hanger", {0, 1}, 1, {0, -0.5}, 1.0 / 12}},
                           .dampers = {{"spring", {0, 1}, 1e4, yield}}},
               .breaks = {{0.01, Break::Part::link, 0, 1}}});
    Vec2 peaks = Vec2::Zero();
    run.until(0.25, [&] { peaks = peaks.cwiseMax(run.motion.linkage().damper_state(0)); });

    // The weight's work goes into the spring and the yielding.
    const double stretch =
        std::isinf(yield) ? 2 * weight / 1e4 : yield * yield / 2e4 / (yield - weight);
    EXPECT_TRUE(all_near(peaks, {std::min(2 * weight, yield), stretch}, 1e-4));
    EXPECT_LT(std::abs(run.energy()), 1e-4 * weight * stretch);
  }
}

TEST(Linkage, HeldTwiceOverIsRefused) {
  TransientSettings settings = pendulum(1);
  settings.linkage.pins[1].is_fixed = true;
  EXPECT_THAT([&] { Trial(no_lines(), settings).until(0); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("twice over")));
}

}  // namespace
}  // namespace wetmodes::test
