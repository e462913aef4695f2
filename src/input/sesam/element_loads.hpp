#pragma once

#include "input/sesam/superelement.hpp"

namespace wetmodes::sesam {

/// One load record, on its way into its load case.
struct Loading {
  const Record& record;
  const Superelement& part;
  LoadCase& load_case;
  Omissions& omissions;

  /// The cause gets the remedy that all loads share.
  void refuse(std::string_view cause) const;
};

void apply_beuslo(const Loading& loading);
void apply_bello2(const Loading& loading);
void apply_beload1(const Loading& loading);

}  // namespace wetmodes::sesam
