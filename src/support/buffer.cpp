#include "support/buffer.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace aubade::detail {
namespace {

constexpr std::size_t smallest_block = 256;

#ifdef __linux__

constexpr std::size_t huge_page = std::size_t{2} << 20U;

bool is_mapped(std::size_t size) { return size >= huge_page; }

/// Maps `size` bytes at a multiple of the huge page size, which huge pages require.
void* map_aligned(std::size_t size) {
  void* mapped = mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
  char* aligned = static_cast<char*>(mapped) + lead;
  if (lead != 0) munmap(mapped, lead);
  munmap(aligned + size, huge_page - lead);
  madvise(aligned, size, MADV_HUGEPAGE);
  return aligned;
}

#endif

void release(void* data, [[maybe_unused]] std::size_t size) {
#ifdef __linux__
  if (is_mapped(size)) {
    munmap(data, size);
    return;
  }
#endif
  ::operator delete(data);
}

}  // namespace

Block::~Block() {
  release(data_, size_);
  for (const auto& [data, size] : old_) release(data, size);
}

void Block::grow(std::size_t size, std::size_t used) {
  size = std::max(size, smallest_block);
  if (keeps_old_) old_.reserve(old_.size() + 1);
  void* data = nullptr;
#ifdef __linux__
  if (is_mapped(size)) {
    size += -size % huge_page;
    data = map_aligned(size);
    if (is_mapped(size_) && !keeps_old_ &&
        mremap(data_, size_, size_, MREMAP_MAYMOVE | MREMAP_FIXED, data) != MAP_FAILED) {
      data_ = data;
      size_ = size;
      return;
    }
  }
#endif
  if (data == nullptr) data = ::operator new(size);
  if (used != 0) std::memcpy(data, data_, used);
  if (keeps_old_) {
    old_.emplace_back(data_, size_);
  } else {
    release(data_, size_);
  }
  data_ = data;
  size_ = size;
}

}  // namespace aubade::detail
