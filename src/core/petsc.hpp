#pragma once

#include <petscsys.h>

#include <exception>
#include <utility>

#include "wetmodes/core/error.hpp"

namespace wetmodes {

/// Turns a PETSc or SLEPc error code into an exception.
inline void check_petsc(PetscErrorCode code) {
  if (code == 0) {
    return;
  }
  const char* kind = nullptr;
#if PETSC_VERSION_GE(3, 25, 0)
  const char* detail = nullptr;
#else
  char* detail = nullptr;
#endif
  static_cast<void>(PetscErrorMessage(code, &kind, &detail));
  throw Error("PETSc failed: {}: {}", kind != nullptr ? kind : "", detail != nullptr ? detail : "");
}

/// The sole owner of a PETSc or SLEPc object.
template <class Handle, PetscErrorCode (*destroy)(Handle*)>
class PetscOwner {
 public:
  PetscOwner() = default;
  PetscOwner(PetscOwner&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  PetscOwner& operator=(PetscOwner&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }

  ~PetscOwner() {
    // Destruction can be collective. While an exception unwinds, the other ranks may not be here.
    if (std::uncaught_exceptions() == 0) {
      static_cast<void>(destroy(&handle_));
    }
  }

  operator Handle() const { return handle_; }

  /// Where a creating function stores the new object.
  Handle* out() { return &handle_; }

 private:
  Handle handle_ = nullptr;
};

}  // namespace wetmodes
