// RapidCheck behind two functions, so that its templates are compiled once.
#pragma once

#include <functional>
#include <string>

namespace colorburst {

// From 0 to count - 1, and only inside a property. A failure shrinks towards 0.
[[nodiscard]] int draw(int count);

// The property returns what is wrong, or nothing. A seed always gives the same cases.
void for_all(int seed, int cases, const std::function<std::string()>& property);

}  // namespace colorburst
