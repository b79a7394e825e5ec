// plan.json: the solved numbers, for people and for other programs.
#pragma once

#include <string>
#include <vector>

#include "gen/plan/plan.hpp"

namespace colorburst {

[[nodiscard]] std::string emit_plan_json(const Plan& plan, const std::vector<std::string>& files);

// The files that a folder's plan.json says were written with it; none if it cannot be read.
[[nodiscard]] std::vector<std::string> files_in_plan_json(const fs::path& folder);

}  // namespace colorburst
