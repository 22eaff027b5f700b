#include "vlr/kernel.hpp"

#include <array>
#include <stdexcept>
#include <string>

#include "paper/lanes/sweep.hpp"

namespace vlr {
namespace {

constexpr std::array<std::string_view, 5> kNames = {"scalar", "sse4", "avx2", "avx512", "neon"};

}  // namespace

std::vector<Kernel> available_kernels() {
  std::vector<Kernel> kernels = {Kernel::kScalar};
  for (const Kernel kernel : {Kernel::kNeon, Kernel::kSse4, Kernel::kAvx2, Kernel::kAvx512}) {
    if (lanes::sweeper_for(kernel) != nullptr) kernels.push_back(kernel);
  }
  return kernels;
}

Kernel fastest_kernel() {
  return available_kernels().back();
}

std::string_view kernel_name(Kernel kernel) {
  return kNames.at(static_cast<std::size_t>(kernel));
}

Kernel choose_kernel(std::string_view name) {
  if (name == "auto") return fastest_kernel();
  std::string choices = "auto";
  for (const Kernel kernel : available_kernels()) {
    if (kernel_name(kernel) == name) return kernel;
    choices.append(", ").append(kernel_name(kernel));
  }
  throw std::invalid_argument("this processor has no kernel '" + std::string(name) + "'; it has " +
                              choices);
}

std::size_t lane_count(Kernel kernel) {
  if (kernel == Kernel::kScalar) return 1;
  return lanes::sweeper_for(choose_kernel(kernel_name(kernel)))->lanes;
}

}  // namespace vlr
