#include "support/allocations.hpp"

#include <gmp.h>

#include <cstdlib>
#include <new>

#if defined(__SANITIZE_ADDRESS__)
#define RKPROOF_HAS_MALLOC_HOOKS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RKPROOF_HAS_MALLOC_HOOKS
#endif
#endif

namespace {

thread_local std::size_t allocations_made = 0;

}  // namespace

#ifdef RKPROOF_HAS_MALLOC_HOOKS

// Replacing operator new would cost the sanitizer its checks, and it has hooks of its own.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*,
                                                                  std::size_t),
                                                         void (*)(const volatile void*));

std::size_t rkproof::testing::allocation_count() {
  [[maybe_unused]] static const int installed = __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void*, std::size_t) { ++allocations_made; }, [](const volatile void*) {});
  return allocations_made;
}

#else

void* operator new(std::size_t size) {
  ++allocations_made;
  if (void* block = std::malloc(size > 0 ? size : 1)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

std::size_t rkproof::testing::allocation_count() {
  // GMP's own functions use malloc too, so the blocks that it already has stay valid.
  mp_set_memory_functions(
      [](std::size_t size) {
        ++allocations_made;
        return std::malloc(size);
      },
      [](void* block, std::size_t /*old_size*/, std::size_t size) {
        ++allocations_made;
        return std::realloc(block, size);
      },
      nullptr);
  return allocations_made;
}

#endif
