// For tests that nothing recurses on the depth of its input.
#pragma once

#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>

namespace aubade::test {

inline void on_a_small_stack(std::function<void()> work,
                             std::size_t bytes = std::size_t{1} << 20U) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, bytes), 0);
  const auto run = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread;
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace aubade::test
