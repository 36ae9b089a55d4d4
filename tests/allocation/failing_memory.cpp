#include "allocation/failing_memory.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace aubade::test {
namespace {

constexpr std::size_t plenty = SIZE_MAX;

constinit struct {
  std::size_t left = plenty;
  bool lasts = false;
  bool has_struck = false;
  std::size_t blocks = 0;
  std::size_t refused_mappings = 0;
} memory;

bool grants() {
  if (memory.left > 0) {
    --memory.left;
    return true;
  }
  memory.has_struck = true;
  if (!memory.lasts) memory.left = plenty;
  return false;
}

void* try_allocate(std::size_t size, std::align_val_t alignment = {}) {
  const std::size_t unit = std::max(static_cast<std::size_t>(alignment), alignof(std::max_align_t));
  void* block = nullptr;
  if (!grants() || posix_memalign(&block, unit, std::max<std::size_t>(size, 1)) != 0)
    return nullptr;
  ++memory.blocks;
  return block;
}

void* allocate(std::size_t size, std::align_val_t alignment = {}) {
  if (void* block = try_allocate(size, alignment)) return block;
  throw std::bad_alloc();
}

void release(void* block) {
  memory.blocks -= block != nullptr ? 1 : 0;
  std::free(block);
}

}  // namespace

Shortage::Shortage(std::size_t granted, bool lasts) {
  memory.left = granted;
  memory.lasts = lasts;
  memory.has_struck = false;
}
Shortage::~Shortage() { memory.left = plenty; }
bool Shortage::has_struck() { return memory.has_struck; }

std::size_t live_blocks() { return memory.blocks; }
std::size_t refused_mappings() { return memory.refused_mappings; }

// The linker's `--wrap` puts the second of these in the place of the first.
decltype(mmap) real_mmap asm("__real_mmap");
decltype(mmap) failing_mmap asm("__wrap_mmap");

void* failing_mmap(void* place, std::size_t size, int protection, int flags, int file,
                   off_t offset) noexcept {
  if (grants()) return real_mmap(place, size, protection, flags, file, offset);
  ++memory.refused_mappings;
  return MAP_FAILED;
}

}  // namespace aubade::test

// A sanitizer has its own of each form, so none can be left to its default.
using aubade::test::allocate;
using aubade::test::release;
using aubade::test::try_allocate;

void* operator new(std::size_t size) { return allocate(size); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, alignment);
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return try_allocate(size);
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { release(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { release(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  release(block);
}
void* operator new[](std::size_t size) { return allocate(size); }
void* operator new[](std::size_t size, std::align_val_t alignment) {
  return allocate(size, alignment);
}
void* operator new[](std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return try_allocate(size);
}
void operator delete[](void* block) noexcept { release(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { release(block); }
void operator delete[](void* block, std::align_val_t /*alignment*/) noexcept { release(block); }
void operator delete[](void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  release(block);
}
