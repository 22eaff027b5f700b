// Which Highway targets the kernels are built for, and how one is picked. Include this before any
// header of Highway's.
#pragma once

#if defined(__x86_64__) && defined(__SANITIZE_THREAD__)
// All targets use threads alike, and each takes most of a minute to instrument.
#define HWY_DISABLED_TARGETS ~(HWY_AVX2 | HWY_SCALAR | HWY_EMU128)
#elif defined(__x86_64__)
#define HWY_DISABLED_TARGETS ~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_SCALAR | HWY_EMU128)
#else
// Vectors of SVE and RVV have no size, so they cannot be members or fill an array. A build for
// such a processor uses NEON, or plain code.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_COMPILE_ONLY_STATIC
#endif

#include <hwy/targets.h>

#include "vlr/kernel.hpp"

// Is the target being compiled one with fixed vectors that the kernels are written for?
// Defined as an expression, so that it follows HWY_TARGET through each pass over the file.
#if defined(__x86_64__)
#define VLR_VECTOR_TARGET (HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128)
#elif defined(__aarch64__)
#define VLR_VECTOR_TARGET 1
#else
#define VLR_VECTOR_TARGET 0
#endif

// The address of the object NAME as compiled for KERNEL, or null if this processor lacks it.
#if defined(__x86_64__)
#define VLR_FOR_KERNEL(KERNEL, NAME)                                                \
  (vlr::lanes::runs(KERNEL, vlr::Kernel::kAvx512, HWY_AVX3) ? HWY_CHOOSE_AVX3(NAME) \
   : vlr::lanes::runs(KERNEL, vlr::Kernel::kAvx2, HWY_AVX2) ? HWY_CHOOSE_AVX2(NAME) \
   : vlr::lanes::runs(KERNEL, vlr::Kernel::kSse4, HWY_SSE4) ? HWY_CHOOSE_SSE4(NAME) \
                                                            : nullptr)
#elif VLR_VECTOR_TARGET
#define VLR_FOR_KERNEL(KERNEL, NAME) \
  ((KERNEL) == vlr::Kernel::kNeon ? &HWY_STATIC_DISPATCH(NAME) : nullptr)
#else
#define VLR_FOR_KERNEL(KERNEL, NAME) nullptr
#endif

namespace vlr::lanes {

/// Is `asked` the kernel `kernel`, and does this processor have that kernel's `target`?
inline bool runs(Kernel asked, Kernel kernel, std::int64_t target) {
  static const std::int64_t supported = hwy::SupportedTargets();
  return asked == kernel && (supported & target) != 0;
}

}  // namespace vlr::lanes
