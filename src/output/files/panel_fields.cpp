#include "output/hdf5/field_file.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {

void write_fields(const ResultFolder& folder, const Model& model, const CheckResult& result) {
  FieldFile file(folder, model, "check");
  file.add_panels(result.fluids);
  file.finish();
}

void write_fields(const ResultFolder& folder, const Model& model, const AddedMassResult& result) {
  FieldFile file(folder, model, "added-mass");
  file.add_fluids(result.fluids);
  file.finish();
}

}  // namespace wetmodes
