#include <gtest/gtest.h>

#include <csignal>
#include <cstdio>

#include "common/process.hpp"

namespace colorburst {
namespace {

void interrupt_while_held() {
  std::signal(SIGINT, SIG_DFL);
  const HeldInterrupts held;
  std::raise(SIGINT);
  std::fputs("finished", stderr);
}

TEST(Interrupts, OneThatIsHeldArrivesAfterTheWork) {
  EXPECT_EXIT(interrupt_while_held(), testing::KilledBySignal(SIGINT), "finished");
}

}  // namespace
}  // namespace colorburst
