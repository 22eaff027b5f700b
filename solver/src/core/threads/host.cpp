#include <tbb/parallel_for.h>

#include "vlr/search.hpp"

namespace vlr {

void Host::run_each(std::size_t count, const std::function<void(std::size_t)>& work) const {
  if (for_each) return for_each(count, work);
  tbb::parallel_for(std::size_t{0}, count, work);
}

}  // namespace vlr
