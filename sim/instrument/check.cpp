#include "sim/instrument/check.hpp"

#include "common/error.hpp"
#include "sim/instrument/display/page.hpp"
#include "sim/instrument/display/plots.hpp"
#include "sim/instrument/display/television.hpp"

namespace colorburst::instrument {
namespace {

// What an earlier run wrote must not pass for this one's.
void remove_results(const CheckOptions& options, const fs::path& folder) {
  for (const char* name : {"picture.png", "vectorscope.png", "line.png", "vertical.png",
                           "report.json", "report.html"}) {
    std::error_code absent;
    if (!fs::equivalent(folder / name, options.capture, absent)) fs::remove(folder / name, absent);
  }
}

void write_results(const Analysis& analysis, const CheckOptions& options, const fs::path& folder) {
  std::vector<Exhibit> exhibits;
  const auto add = [&](const char* name, const char* title, const Picture& picture) {
    exhibits.push_back(
        {name, title, picture.pixels.empty() ? "" : to_png(picture), picture.caption});
  };
  add("picture", "Picture", decode_picture(analysis.fields, analysis.identity));
  add("vectorscope", "Colour", plot_vectors(analysis, options));
  add("line", "Line", plot_line(analysis));
  add("vertical", "Vertical interval", plot_vertical_interval(analysis));

  make_folder(folder);
  remove_results(options, folder);
  for (const Exhibit& exhibit : exhibits) {
    if (!exhibit.png.empty()) write_file(folder / (exhibit.name + ".png"), exhibit.png);
  }
  write_file(folder / "report.json", to_json(analysis.report));
  write_file(folder / "report.html",
             to_html(analysis.report, options.capture.filename().string(), exhibits));
}

}  // namespace

Report check(const CheckOptions& options) {
  try {
    const Analysis analysis = analyse(options);
    if (options.folder) write_results(analysis, options, *options.folder);
    return analysis.report;
  } catch (const Error&) {
    // A mistyped file name is no reason to lose the last results.
    std::error_code absent;
    if (options.folder && fs::exists(options.capture, absent)) {
      remove_results(options, *options.folder);
    }
    throw;
  }
}

}  // namespace colorburst::instrument
