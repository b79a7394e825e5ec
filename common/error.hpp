// The one way that a command fails: a message for the user and an exit status.
#pragma once

#include <stdexcept>
#include <string>

namespace colorburst {

enum class ExitStatus { success = 0, failed = 1, bad_input = 2, tool_broke = 3 };

class Error : public std::runtime_error {
 public:
  Error(ExitStatus status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  [[nodiscard]] ExitStatus status() const { return status_; }

 private:
  ExitStatus status_;
};

// The message names the file, what is wrong, and the nearest thing that would work.
struct BadInput : Error {
  explicit BadInput(const std::string& message) : Error(ExitStatus::bad_input, message) {}
};

// An outside program is missing or broke, or the system refused to do something.
struct ToolError : Error {
  explicit ToolError(const std::string& message) : Error(ExitStatus::tool_broke, message) {}
};

}  // namespace colorburst
