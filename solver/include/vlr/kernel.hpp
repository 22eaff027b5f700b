#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace vlr {

/// The code that does the sweeps. Every kernel gives the same results; they differ in speed.
enum class Kernel { kScalar, kSse4, kAvx2, kAvx512, kNeon };

/// Those that this processor can run, slowest first.
std::vector<Kernel> available_kernels();
Kernel fastest_kernel();

std::string_view kernel_name(Kernel kernel);
/// Takes a kernel's name or "auto". Throws std::invalid_argument if there is none of that name,
/// or this processor cannot run it.
Kernel choose_kernel(std::string_view name);

/// How many runs the kernel advances at once.
std::size_t lane_count(Kernel kernel);

}  // namespace vlr
