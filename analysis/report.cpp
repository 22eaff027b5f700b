#include "analysis/report.hpp"
namespace vlr::analysis { ReportOutput write_report(const std::vector<ReportPart>&, const ReportSettings&) { throw std::runtime_error("unfinished"); } }
