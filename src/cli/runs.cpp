#include "cli/runs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "output/files/modes_file.hpp"

namespace wetmodes {

Case read_input(const std::filesystem::path& path, Overrides overrides, Purpose purpose,
                Comm comm) {
  const Phase phase("read");
  Case input;
  comm.on_root([&] {
    const auto& choice = overrides.condition;
    if (choice && choice->find_first_not_of("0123456789") == std::string::npos) {
      const std::string number = *std::exchange(overrides.condition, std::nullopt);
      overrides.condition = condition_name(number, read_case(path, overrides, purpose).conditions);
    }
    input = read_case(path, overrides, purpose);
  });
  return input;
}

std::string condition_name(const std::string& choice, const std::vector<std::string>& names) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (choice == names[index] || choice == std::to_string(index + 1)) {
      return names[index];
    }
  }
  throw InputError(
      "--condition is \"{}\", but the case has {}", choice,
      names.empty() ? "no [[condition]]" : fmt::format("only these: {}", fmt::join(names, ", ")));
}

RunRecord record_run(const Case& input, Comm comm) {
  return {input.model.title, take_remarks(),          run_cost(comm), input.fingerprint,
          input.conditions,  input.modes_fingerprint, input.model.up};
}

void run_modes(const Arguments& arguments, const Case& input, const std::filesystem::path& path,
               ModesSolver& solver, Comm comm) {
  const ResultFolder folder(path, comm);
  RunControl control = arguments.control;
  control.checkpoint = path / "checkpoint";
  control.fingerprint = input.fingerprint;
  const auto discard_checkpoint = [&] {
    comm.on_root([&] {
      std::filesystem::remove(control.checkpoint / "manifest");
      std::filesystem::remove_all(control.checkpoint);
    });
  };

  if (arguments.fresh) {
    discard_checkpoint();
  } else if (arguments.command == "response") {
    const auto& stored = arguments.modes_folder.empty() ? path : arguments.modes_folder;
    control.stored_shapes = stored_shapes(stored, input.modes_fingerprint, comm);
    if (!control.stored_shapes && !arguments.modes_folder.empty()) {
      throw InputError("{} holds no modes of this model and these settings; leave out --modes-from",
                       stored.string());
    }
  }
  ModesFile file(folder, input.model);
  control.take_shape = [&](const std::string& kind, Index mode, const Vector& shape) {
    file.add_shape(kind, mode, shape);
  };
  const ModesResult result = solver.solve(input.model, control);
  file.finish(result);
  publish(input, result, &folder, comm);
  discard_checkpoint();
}

}  // namespace wetmodes
