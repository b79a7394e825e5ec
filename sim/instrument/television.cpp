#include "sim/instrument/television.hpp"

#include <cairo.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "common/error.hpp"
#include "sim/instrument/dsp/low_pass.hpp"
#include "sim/instrument/matrix.hpp"

namespace colorburst::instrument {
namespace {

using Row = std::vector<Yuv>;

// At four samples a cycle this has nulls at the subcarrier and its double, and passes 0.7 MHz.
constexpr std::array<double, 9> chroma_filter{1, 3, 5, 7, 8, 7, 5, 3, 1};
constexpr double chroma_filter_gain = 40;

class Decoder {
 public:
  Decoder(const Identity& identity, double rate, int width)
      : identity_(identity),
        video_(rate, 6e6, 1 * us),
        width_(width),
        frequency_(identity.subcarrier ? identity.subcarrier->frequency
                                       : identity.standard->subcarrier) {
    // A set takes its contrast from the sync height and its saturation from the burst.
    const Levels levels = identity.levels();
    const double unit = identity.sync_depth / levels.sync;
    black_ = identity.sync_depth + levels.black * unit;
    luma_gain_ = 1 / ((levels.white - levels.black) * unit);
    const double burst = identity.subcarrier ? 2 * identity.subcarrier->amplitude : 0;
    const bool killed = burst < 0.15 * levels.burst * unit;
    chroma_gain_ = killed ? 0 : luma_gain_ * levels.burst * unit / burst;
  }

  [[nodiscard]] Row decode(const Field& field, const Line& line) const {
    const Interval active = identity_.active_line().after(line.start);
    Trace luma = resample(field.trace, line, active.inset(-1 * us));
    Trace u = luma, v = luma;
    const bool colour = chroma_gain_ > 0 && line.burst;
    if (colour) separate_chroma(luma, u, v);

    Row row;
    for (int x = 0; x < width_; ++x) {
      const double time = active.from + active.length() * (x + 0.5) / width_;
      const Phasor chroma = colour ? line.demodulate({u.at(time), v.at(time)}) : 0;
      row.push_back({luma_gain_ * luma.at(time), chroma_gain_ * chroma});
    }
    return row;
  }

 private:
  // To four samples a cycle, so that the carrier's phase is a quarter turn times the index.
  [[nodiscard]] Trace resample(const Trace& trace, const Line& line, Interval span) const {
    Trace result{4 * frequency_};
    result.first = result.index_at(span.from);
    // It clamps on the sync tip, because a square-wave burst leaves the porch unsteady.
    const auto black = static_cast<float>(line.tip + black_);
    for (std::int64_t n = result.first, end = result.index_at(span.to); n < end; ++n) {
      result.samples.push_back(video_.at(trace, result.time_of(n)) - black);
    }
    return result;
  }

  // Demodulates into `u` and `v`, then notches `luma` by taking that chroma back out of it.
  static void separate_chroma(Trace& luma, Trace& u, Trace& v) {
    constexpr std::array<Phasor, 4> axes{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};
    const auto axis = [&](std::int64_t index) { return axes[index & 3]; };
    const Trace composite = luma;
    for (std::size_t n = 0; n < composite.samples.size(); ++n) {
      const std::int64_t index = composite.first + static_cast<std::int64_t>(n);
      std::int64_t tap = index - std::ssize(chroma_filter) / 2;
      Phasor chroma;
      for (const double weight : chroma_filter) {
        chroma += 2 * weight / chroma_filter_gain * composite.sample(tap) * axis(tap);
        ++tap;
      }
      u.samples[n] = static_cast<float>(chroma.real());
      v.samples[n] = static_cast<float>(chroma.imag());
      luma.samples[n] -= static_cast<float>((chroma * std::conj(axis(index))).real());
    }
  }

  const Identity& identity_;
  LowPass video_;
  int width_;
  double frequency_, black_, luma_gain_, chroma_gain_;
};

std::uint32_t to_pixel(Yuv yuv) {
  const auto byte = [](double level) {
    return static_cast<std::uint32_t>(std::lround(255 * std::clamp(level, 0.0, 1.0)));
  };
  const Rgb rgb = to_rgb(yuv);
  return byte(rgb.red) << 16U | byte(rgb.green) << 8U | byte(rgb.blue);
}

void draw_field(const Field& field, const Identity& identity, int rows_per_line, Picture& picture) {
  const Decoder decoder(identity, field.trace.rate, picture.width);
  Row delayed;
  for (const Line& line : field.lines) {
    const int top = identity.row(field, line)
                        .value_or(static_cast<int>(line.half_line - field.lines.front().half_line));
    if (top + rows_per_line <= 0 || top >= picture.height) continue;
    const Row row = decoder.decode(field, line);
    for (std::size_t x = 0; x < row.size(); ++x) {
      Yuv yuv = row[x];
      if (identity.pal() && !delayed.empty()) yuv.chroma = (yuv.chroma + delayed[x].chroma) / 2.0;
      for (int y = std::max(top, 0); y < std::min(top + rows_per_line, picture.height); ++y) {
        picture.pixels[static_cast<std::size_t>(y) * row.size() + x] = to_pixel(yuv);
      }
    }
    delayed = row;
  }
}

}  // namespace

Picture decode_picture(const Fields& fields, const Identity& identity) {
  const int height = identity.raster().picture_rows;
  Picture picture{height * 4 / 3, height};
  picture.pixels.resize(static_cast<std::size_t>(picture.width) * static_cast<std::size_t>(height));
  if (identity.scan == Scan::interlaced && fields.size() > 1) {
    for (const Field& field : fields) draw_field(field, identity, 1, picture);
  } else {
    draw_field(fields.back(), identity, 2, picture);
  }
  return picture;
}

std::string to_png(Picture picture) {
  const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
      cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(picture.pixels.data()),
                                          CAIRO_FORMAT_RGB24, picture.width, picture.height,
                                          4 * picture.width),
      cairo_surface_destroy);
  std::string png;
  const auto append = [](void* target, const unsigned char* data, unsigned length) {
    static_cast<std::string*>(target)->append(reinterpret_cast<const char*>(data), length);
    return CAIRO_STATUS_SUCCESS;
  };
  const cairo_status_t status = cairo_surface_write_to_png_stream(surface.get(), append, &png);
  if (status != CAIRO_STATUS_SUCCESS) {
    throw ToolError(fmt::format("cannot encode the picture: {}", cairo_status_to_string(status)));
  }
  return png;
}

}  // namespace colorburst::instrument
