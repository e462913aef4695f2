#include "input/toml/lines/mooring.hpp"
#include "model/line_names.hpp"

namespace wetmodes {

void override_lines(const Overrides& overrides, CaseFile& file) {
  toml::table document = toml::parse(file.carried);
  toml::table& table = *document["mooring"].as_table();
  LineSystem system = *file.draft.model.mooring;
  if (overrides.modes) {
    system.modes = *overrides.modes;
    table.insert_or_assign("modes", system.modes);
  }
  if (overrides.line_method) {
    system.method = *overrides.line_method;
    table.insert_or_assign("method", line_method_names[static_cast<int>(system.method)]);
  }
  file.draft.model.mooring = std::make_shared<const LineSystem>(std::move(system));
  file.carried = toml_text(document);
}

}  // namespace wetmodes
