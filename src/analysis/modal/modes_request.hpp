#pragma once

#include "core/messages.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// What a model asks of a modal run, as every rank holds it.
struct ModesRequest {
  ModesSettings settings;
  ModesExtras extras;
  ShapeChoice shapes;
  bool has_response = false;

  /// Collective; the model counts on the first rank only.
  ModesRequest(const Model& model, Comm comm)
      : settings(from_root(comm, [&] { return model.modes; })),
        extras(from_root(comm, [&] { return model.extras; })),
        shapes(*ShapeChoice::parse(from_root(comm, [&] { return model.shapes.text(); }))),
        has_response(comm.any(comm.is_root() && model.response)) {}
};

}  // namespace wetmodes
