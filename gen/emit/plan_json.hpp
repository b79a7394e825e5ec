// plan.json: the solved numbers, for people and for other programs.
#pragma once

#include <string>
#include <vector>

#include "gen/plan/plan.hpp"

namespace colorburst {

[[nodiscard]] std::string emit_plan_json(const Plan& plan, const std::vector<std::string>& files);

// What the plan.json in a folder says was written there; nothing if it cannot be read.
struct EarlierPlan {
  std::vector<std::string> files;
  bool terminal = false;
};
[[nodiscard]] EarlierPlan read_earlier_plan(const fs::path& folder);

}  // namespace colorburst
