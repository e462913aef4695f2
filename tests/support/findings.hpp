#pragma once

#include "wetmodes/analysis/check.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

/// What a check of a model's fluids finds.
namespace wetmodes::test {

inline std::vector<FluidFacts> fluids_of(const Model& model) {
  return check_fluids(model, Comm::self());
}

/// Empty if the model passes.
inline std::string refusal_of(const Model& model) {
  try {
    fluids_of(model);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

/// One a line.
inline std::string findings_of(const Model& model, Remark::Kind wanted) {
  take_remarks();
  std::string text;
  for (const auto& [kind, words] : remarks_of([&] { fluids_of(model); })) {
    text += kind == wanted ? words + "\n" : "";
  }
  return text;
}

inline std::string warnings_of(const Model& model) {
  return findings_of(model, Remark::Kind::warning);
}

}  // namespace wetmodes::test
