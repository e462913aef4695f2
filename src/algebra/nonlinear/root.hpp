#pragma once

#include <algorithm>
#include <cmath>

namespace wetmodes {

/// Where a function that is negative for small positive numbers and positive for large ones is
/// zero, to rounding error; or the bound beyond which that lies. By Chandrupatla's mixture of
/// bisection and inverse quadratic steps (Adv. Eng. Softw. 28, 1997).
template <class Function>
double rising_root(Function function, double guess, double least, double most) {
  double a = std::clamp(guess, least, most);
  double fa = function(a);
  double b = a;
  double fb = fa;
  for (double factor = 1.5; (fa > 0) == (fb > 0); factor = std::min(2 * factor, 1e3)) {
    if (fa == 0 || a == (fa > 0 ? least : most)) {
      return a;
    }
    b = a;
    fb = fa;
    a = std::clamp(fa > 0 ? a / factor : a * factor, least, most);
    fa = function(a);
  }

  double share = fa / (fa - fb);
  for (int step = 0; step < 200 && fa != 0; ++step) {
    const double margin = 4e-16 * std::max(a, b) / std::abs(b - a);
    if (margin > 0.5) {
      break;
    }
    const double x = a + std::clamp(share, margin, 1 - margin) * (b - a);
    const double fx = function(x);
    const bool same_side = (fx > 0) == (fa > 0);
    const double c = same_side ? a : b;
    const double fc = same_side ? fa : fb;
    b = same_side ? b : a;
    fb = same_side ? fb : fa;
    a = x;
    fa = fx;

    const double place = (a - b) / (c - b);
    const double level = (fa - fb) / (fc - fb);
    const bool is_tame = level * level < place && (1 - level) * (1 - level) < 1 - place;
    share = is_tame ? fa / (fb - fa) * fc / (fb - fc) +
                          (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
                    : 0.5;
  }
  return std::abs(fa) < std::abs(fb) ? a : b;
}

}  // namespace wetmodes
