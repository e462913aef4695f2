#pragma once

#include "fluid/surface/plating.hpp"
#include "wetmodes/core/error.hpp"

/// What becomes of the openings through which a liquid gets behind the plating.
namespace wetmodes {

/// A liquid gets where it should not. It carries the place, in basic coordinates.
class LeakError : public InputError {
 public:
  struct Picture {
    std::vector<std::vector<Vec3>> rims;
    /// The walls behind the openings, with their elements.
    std::vector<std::pair<Triangle, Id>> walls;
  };

  LeakError(const std::string& message, const Plating& plating, const Cavity& cavity);

  /// The same leak, with more words before its message.
  LeakError(const std::string& preface, const LeakError& leak)
      : InputError("{}{}", preface, leak.what()), picture_(leak.picture_) {}

  const Picture& picture() const { return *picture_; }

 private:
  std::shared_ptr<const Picture> picture_;
};

/// "an opening 2 wide and 3 in area at (1, 2, 3), beside elements 4, 5", of the largest one.
std::string opening_text(const Plating& plating, const Cavity& cavity);

/// How to have that opening closed, to end a message.
std::string closing_advice(const Cavity& cavity);

/// Closes the cavities' openings up to the fluid's `close_openings`, with a note. Returns whether
/// there were any.
bool close_openings(Plating& plating, std::span<const Cavity> cavities, const Fluid& fluid);

/// Throws a LeakError if the sea floods much of the hull through a hole, and tells of lesser
/// spaces that it fills, since no mesh shows whether they are meant.
void judge_openings(const Plating& plating, const Flood& flood, const Fluid& sea);

}  // namespace wetmodes
