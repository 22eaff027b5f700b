#include "core/sharing.hpp"

#include <tbb/parallel_for.h>

namespace vlr {

void for_each_on(const Host& host, std::size_t count,
                 const std::function<void(std::size_t)>& work) {
  if (host.for_each) return host.for_each(count, work);
  tbb::parallel_for(std::size_t{0}, count, work);
}

}  // namespace vlr
