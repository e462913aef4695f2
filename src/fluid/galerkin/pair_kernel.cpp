// Highway includes this file again for each instruction set.

#include "fluid/galerkin/pair_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fluid/galerkin/pair_kernel.cpp"
#include <hwy/foreach_target.h>

#include "fluid/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wetmodes::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

/// The single layer, and the three double layers.
using Layers = std::array<Lanes, 4>;

HWY_NOINLINE std::array<double, 4> near_pair(const SourcePanel& source,
                                             const std::array<Vec3, 3>& gradients,
                                             const double* points) {
  constexpr Index count = FieldPoints::most_lanes;
  Layers sums{all(0), all(0), all(0), all(0)};
  for (Index first = 0; first < count; first += static_cast<Index>(hn::Lanes(Tag()))) {
    const Lanes3 point = load3(points + first, count);
    const Lanes weight = hn::LoadU(Tag(), points + 3 * count + first);
    const NearTerms terms = near_terms(source, point);

    // In the panel's own plane, the principal value.
    const Lanes solid_angle =
        hn::IfThenZeroElse(hn::Abs(terms.height) < all(1e-9 * source.radius), terms.solid_angle);
    sums[0] = hn::MulAdd(weight, terms.potential, sums[0]);
    for (int corner = 0; corner < 3; ++corner) {
      const Lanes3 gradient = all(gradients[corner]);
      const Lanes value = all(1.0 / 3) + dot(gradient, point - all(source.centroid));
      const Lanes layer = value * solid_angle - terms.height * dot(gradient, terms.in_plane);
      sums[corner + 1] = hn::MulAdd(weight, layer, sums[corner + 1]);
    }
  }

  std::array<double, 4> totals{};
  for (int layer = 0; layer < 4; ++layer) {
    totals[layer] = hn::GetLane(hn::SumOfLanes(Tag(), sums[layer]));
  }
  return totals;
}

}  // namespace

/// Adds one image of the source. `factors` has one for each of the columns of `sums`.
void add_image_pairs(const SourcePanel& source, const std::array<Vec3, 3>& gradients,
                     const std::array<double, pair_integral_count>& factors,
                     const TestTriangles& tests, Matrix& sums) {
  const auto layer_of = [](int column) {
    return column < double_layers ? 0 : column - double_layers + 1;
  };
  const Eigen::Index stride = tests.far().rows();
  const Mat3 quadrupole = source.quadrupole / source.area;
  const Lanes3 normal = all(source.normal);
  const auto lanes = static_cast<Index>(hn::Lanes(Tag()));

  for (Index row = 0; row < tests.size(); row += lanes) {
    const double* test = tests.far().data() + row;
    const Lanes3 arm =
        load3(test + TestTriangles::centroid * stride, stride) - all(source.centroid);
    const Lanes distance_squared = dot(arm, arm);
    const Lanes reach =
        all(TestTriangles::far_field) *
        (hn::LoadU(Tag(), test + TestTriangles::radius * stride) + all(source.radius));
    const auto is_near = distance_squared < reach * reach;
    const Lanes inverse = hn::IfThenZeroElse(is_near, all(1) / hn::Sqrt(distance_squared));

    const double* own = test + TestTriangles::quadrupole * stride;
    const Lanes3 moment{
        dot(load3(own, stride), arm) + dot(all(Vec3(quadrupole.col(0))), arm),
        dot(load3(own + 3 * stride, stride), arm) + dot(all(Vec3(quadrupole.col(1))), arm),
        dot(load3(own + 6 * stride, stride), arm) + dot(all(Vec3(quadrupole.col(2))), arm)};
    const LaneInfluence mean = multipoles(all(1), moment, arm, inverse, normal);
    const Lanes areas = all(source.area) * hn::LoadU(Tag(), test + TestTriangles::area * stride);
    const Lanes inverse_square = inverse * inverse;
    const Lanes slope = all(0.25) * dot(normal, arm) * inverse_square * inverse_square * inverse;

    Layers layers{areas * mean.potential, all(0), all(0), all(0)};
    for (int corner = 0; corner < 3; ++corner) {
      const Lanes lean = dot(all(Vec3(source.corners[corner] - source.centroid)), arm);
      layers[corner + 1] = areas * hn::MulAdd(slope, lean, all(1.0 / 3) * mean.velocity);
    }
    for (int column = 0; column < pair_integral_count; ++column) {
      double* sum = sums.data() + column * stride + row;
      hn::StoreU(hn::MulAdd(all(factors[column]), layers[layer_of(column)], hn::LoadU(Tag(), sum)),
                 Tag(), sum);
    }

    if (HWY_UNLIKELY(!hn::AllFalse(Tag(), is_near))) {
      std::array<double, FieldPoints::most_lanes> inverses{};
      hn::StoreU(inverse, Tag(), inverses.data());
      for (Index lane = 0; lane < lanes && row + lane < tests.size(); ++lane) {
        if (inverses[lane] == 0) {
          const auto exact = near_pair(source, gradients, tests.near(row + lane));
          for (int column = 0; column < pair_integral_count; ++column) {
            sums(row + lane, column) += factors[column] * exact[layer_of(column)];
          }
        }
      }
    }
  }
}

}  // namespace wetmodes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wetmodes {

HWY_EXPORT(add_image_pairs);  // NOLINT(readability-identifier-naming)

void pair_integrals(const Triangle& source, std::span<const Image> images,
                    const TestTriangles& tests, Matrix& sums) {
  sums.setZero(tests.far().rows(), pair_integral_count);
  for (const Image& image : images) {
    const auto& [a, b, c] = source.corners;
    const Triangle copy{{image.point(a), image.point(b), image.point(c)}};

    // A reflection turns the corners the other way about the reflected normal.
    const double turned = image.sign * image.flips.prod();
    const Vec3 curls = turned * image.flips;
    const std::array<double, pair_integral_count> factors{
        image.sign, curls.x(), curls.y(), curls.z(), turned, turned, turned};
    const std::array gradients{copy.gradient(0), copy.gradient(1), copy.gradient(2)};
    HWY_DYNAMIC_DISPATCH(add_image_pairs)(SourcePanel(copy), gradients, factors, tests, sums);
  }
}

}  // namespace wetmodes
#endif
