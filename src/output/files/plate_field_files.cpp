#include "output/files/plate_field_files.hpp"

#include <ostream>

#include "output/files/csv.hpp"

namespace wetmodes {

void write_plate_fields(const ResultFolder& folder, FieldFile& file, const PlateFields& plating) {
  if (!folder.comm().any(!plating.fields.empty())) {
    return;
  }
  Vector numbers(std::ssize(plating.shell_fields));
  Vector hertz(numbers.size());
  for (Index shell = 0; const Index field : plating.shell_fields) {
    numbers[shell] = field + 1;
    hertz[shell++] = field == no_index ? 0 : plating.fields[field].wet_hz;
  }
  file.add_cell_values("/plate_fields/field", "plate field", numbers);
  file.add_cell_values("/plate_fields/frequency_hz", "plate field Hz", hertz);

  folder.write_stream("plate-fields.csv", [&](std::ostream& csv) {
    csv << "field,element,elements,x,y,z,length,width,thickness,wet_sides,dry_hz,wet_hz,"
           "has_inner_node\n";
    for (int number = 1; const PlateFieldMode& field : plating.fields) {
      csv << fmt::format("{},{},{}{},{:.4g},{:.4g},{:.4g},{:.2f},{:.4g},{:.4g},{:d}\n", number++,
                         field.element, field.element_count, csv_figures(field.centre),
                         field.length, field.width, field.thickness, field.wet_sides, field.dry_hz,
                         field.wet_hz, field.has_inner_node);
    }
  });
}

}  // namespace wetmodes
