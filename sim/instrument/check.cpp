#include "sim/instrument/check.hpp"

#include "sim/instrument/analysis.hpp"
#include "sim/instrument/television.hpp"

namespace colorburst::instrument {

Report check(const CheckOptions& options) {
  const Analysis analysis = analyse(options);
  if (options.folder) {
    make_folder(*options.folder);
    write_file(*options.folder / "picture.png",
               to_png(decode_picture(analysis.fields, analysis.identity)));
    write_file(*options.folder / "report.json", to_json(analysis.report));
  }
  return analysis.report;
}

}  // namespace colorburst::instrument
