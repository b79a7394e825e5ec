#include "tb/designs/property.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

namespace colorburst {

int draw(int count) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)); }

void for_all(int seed, int cases, const std::function<std::string()>& property) {
  // rc::check takes its seed only from the environment.
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  parameters.seed = static_cast<std::uint64_t>(seed);
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter silent;
  // Shrinking goes on from each case that fails, so the last fault is that of the smallest.
  std::string last_fault;
  const auto one_case = [&] {
    const std::string fault = property();
    if (fault.empty()) return;
    last_fault = fault;
    RC_FAIL(fault);
  };
  const auto result =
      rc::detail::checkTestable(one_case, rc::detail::TestMetadata{}, parameters, silent);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>())
      << (last_fault.empty() ? message.str() : last_fault);
}

}  // namespace colorburst
