#include <random>

#include "analysis/methods.hpp"
#include "rkproof/io/svg_text.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(tools_plot)

using Pixel = std::complex<double>;

std::string picture(std::vector<std::string> arguments, const std::string& input = "") {
  arguments.insert(arguments.begin(), "plot");
  const Run run = run_rkproof(arguments, input);
  BOOST_TEST_REQUIRE(run.status == 0, run.err);
  return run.out;
}

/// Every stretch of text between `open` and the next `close`.
std::vector<std::string> pieces(const std::string& text, const std::string& open,
                                const std::string& close) {
  std::vector<std::string> found;
  for (std::size_t at = 0; (at = text.find(open, at)) != std::string::npos;) {
    at += open.size();
    found.push_back(text.substr(at, text.find(close, at) - at));
  }
  return found;
}

/// The first and the last tick of an axis, as value and pixel.
std::array<double, 4> tick_ends(const std::string& svg, const std::string& axis,
                                const std::string& key) {
  const std::string group = pieces(svg, axis + "-ticks\"", "</g>").at(0);
  const std::vector<std::string> ticks = pieces(group, "<text", "/text>");
  const auto value = [](const std::string& tick) {
    return static_cast<double>(estimate(parse_number(pieces(tick, ">", "<").at(0)).value()));
  };
  const auto pixel = [&](const std::string& tick) {
    return std::stod(pieces(tick, key + "=\"", "\"").at(0));
  };
  return {value(ticks.front()), pixel(ticks.front()), value(ticks.back()), pixel(ticks.back())};
}

/// The closed polygons that follow the first region's path closely.
std::vector<std::vector<Pixel>> outlines(const std::string& svg) {
  std::istringstream data(pieces(pieces(svg, "class=\"region\"", ">").at(0), " d=\"", "\"").at(0));
  const auto next = [&] {
    double x = 0;
    double y = 0;
    data >> x >> y;
    return Pixel(x, y);
  };
  std::vector<std::vector<Pixel>> polygons;
  for (char command = 0; data >> command;) {
    if (command == 'M') polygons.emplace_back();
    if (command == 'M' || command == 'L') polygons.back().push_back(next());
    if (command != 'C') continue;
    const std::array<Pixel, 4> p{polygons.back().back(), next(), next(), next()};
    for (int k = 1; k <= 8; ++k) {
      const double t = k / 8.0;
      const double u = 1 - t;
      polygons.back().push_back(u * u * (u * p[0] + 3 * t * p[1]) +
                                t * t * (3 * u * p[2] + t * p[3]));
    }
  }
  return polygons;
}

bool is_filled(const std::vector<std::vector<Pixel>>& polygons, const Pixel& at) {
  bool inside = false;
  for (const std::vector<Pixel>& polygon : polygons) {
    Pixel a = polygon.back();
    for (const Pixel& b : polygon) {
      if ((a.imag() > at.imag()) != (b.imag() > at.imag())) {
        const double t = (at.imag() - a.imag()) / (b.imag() - a.imag());
        inside = inside != (a.real() + t * (b.real() - a.real()) > at.real());
      }
      a = b;
    }
  }
  return inside;
}

/// Reads the picture as a person would, by its ticks, and compares the shading with real steps.
void check_shading(const std::string& svg, const Tableau& tableau) {
  const auto [x0, left, x1, right] = tick_ends(svg, "real", "x");
  const auto [y0, bottom, y1, top] = tick_ends(svg, "imaginary", "y");
  const double scale = (right - left) / (x1 - x0);
  BOOST_TEST((bottom - top) / (y1 - y0) == scale, boost::test_tools::tolerance(1e-3));
  const auto polygons = outlines(svg);
  const LinearStep step(tableau);
  std::mt19937 random(7);
  std::array<int, 2> seen{};
  for (int trial = 0; trial < 300; ++trial) {
    const Pixel z(std::lerp(x0, x1, static_cast<double>(random() % 9973) / 9973),
                  std::lerp(y0, y1, static_cast<double>(random() % 9973) / 9973));
    const auto stable = [&](const Pixel& shift) { return std::abs(step(z + shift / scale)) <= 1; };
    if (stable({0.2, 0.2}) != stable({-0.2, -0.2}) || stable({0.2, -0.2}) != stable({-0.2, 0.2}))
      continue;
    // A label's baseline is 4.5 pixels below its tick.
    const Pixel at(left + (z.real() - x0) * scale, bottom - 4.5 - (z.imag() - y0) * scale);
    BOOST_TEST(is_filled(polygons, at) == stable(0), "at " << z);
    ++seen[stable(0) ? 1 : 0];
  }
  BOOST_TEST((seen[0] > 5 && seen[1] > 5));
}

BOOST_AUTO_TEST_CASE(shades_exactly_the_stable_points) {
  for (const char* name : {"euler", "3", "dopri5", "ssprk104", "backward-euler", "trapezoidal",
                           "gauss6", "radau-iia5", "sdirk3", "sdirk4"}) {
    BOOST_TEST_CONTEXT(name) { check_shading(picture({name}), *find_method(name)); }
  }
}

BOOST_AUTO_TEST_CASE(shades_a_chosen_window) {
  check_shading(picture({"rk4", "--window=-2.79,-2.78,-0.005,0.005"}), builtin_method("rk4"));
  check_shading(picture({"dopri5", "--window", "0.5,1.5,3,4"}), builtin_method("dopri5"));
  check_shading(picture({"gauss4", "--window=-1000,1000,0,3000"}), builtin_method("gauss4"));
}

BOOST_AUTO_TEST_CASE(shades_regions_with_holes_and_crossings) {
  check_shading(picture({"-"}, R"({"A": [[2], [0, -1]], "b": ["4/3", "2/3"]})"),
                tableau_of_rows({"2", "0 -1", "4/3 2/3"}));
  check_shading(
      picture({"-"}, R"({"A": [[0], ["1/9"], ["2/9", "2/9"]], "b": ["1/3", "4/9", "2/9"]})"),
      chebyshev_method(3));
}

BOOST_AUTO_TEST_CASE(takes_lists_of_orders) {
  const std::vector<std::string> expected{"Stability regions", "Approximate Taylor, order 2",
                                          "Approximate Taylor, order 4", "Classical RK4",
                                          "Approximate Taylor, order 3"};
  const std::string svg = picture({"2,4", "rk4", "taylor:2..4"});
  BOOST_TEST(pieces(svg, "<title>", "<") == expected, boost::test_tools::per_element());
  // RK4 has the boundary of order 4, and must not hide it.
  BOOST_TEST(contains(pieces(svg, "class=\"region\"", " d=").at(2), "dasharray"));
  BOOST_TEST(!contains(pieces(svg, "class=\"region\"", " d=").at(3), "dasharray"));
}

BOOST_AUTO_TEST_CASE(marks_small_islands_and_counts_distant_ones) {
  // Six islands, and the key in the legend.
  BOOST_TEST(pieces(picture({"20"}), "<circle", ">").size() == 7U);
  BOOST_TEST(pieces(picture({"4"}), "<circle", ">").empty());
  const Run far = run_rkproof({"plot", "-"}, R"({"A": [[0], ["1/1000"]], "b": [0, 1]})");
  BOOST_TEST(contains(far.out, "1 more part outside the frame"));
  BOOST_TEST(contains(far.err, "--window"));
}

BOOST_AUTO_TEST_CASE(names_stay_text) {
  BOOST_TEST(contains(picture({"-"}, R"({"name": "</text>&\u0001é", "A": [[0]], "b": [1]})"),
                      ">&lt;/text&gt;&amp;\ufffdé</text>"));
  for (const char* bad :
       {"\xff", "\xc0\x80", "\xed\xa0\x80", "\xef\xbf\xbf", "\xf4\x90\x80\x80", "\xe2\x82"}) {
    std::string replaced;
    for (const char* byte = bad; *byte != 0; ++byte) replaced += "\ufffd";
    BOOST_TEST(SvgText(bad).xml == replaced);
  }
  BOOST_TEST(SvgText("a\U0001d6fccd", 3).xml == "a\U0001d6fc\u2026");
}

BOOST_AUTO_TEST_CASE(refuses_bad_input) {
  BOOST_TEST(refused(run_rkproof({"plot", "8..1"}), "backwards"));
  BOOST_TEST(refused(run_rkproof({"plot", "1..40"}), "limit of 32"));
  BOOST_TEST(refused(run_rkproof({"plot", "rk4", "--window=1,0,0,1"}), "LEFT < RIGHT"));
  BOOST_TEST(refused(run_rkproof({"plot", "rk4", "--window=0,1,0"}), "LEFT,RIGHT,BOTTOM,TOP"));
  BOOST_TEST(refused(run_rkproof({"plot", "rk4", "--window=0,1,0,x"}), "cannot read 'x'"));
  BOOST_TEST(refused(run_rkproof({"plot", "rk4", "--window=0,1e9,0,1e9"}), "past a limit"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(tools_plot_render)

BOOST_AUTO_TEST_CASE(a_renderer_accepts_the_picture) {
  if (!have_program("rsvg-convert")) skip_suite("rsvg-convert is not installed");
  const ScratchFolder folder;
  const std::string table =
      folder.write("t.json", R"({"name": "<&\"]]>\u0002", "A": [[1]], "b": [1]})");
  BOOST_TEST(run_rkproof({"plot", "1..8", "gauss4", table, "-o", folder / "p.svg"}).status == 0);
  const Run render = run_program({"rsvg-convert", folder / "p.svg"});
  BOOST_TEST(render.status == 0, render.err);
  BOOST_TEST(render.out.substr(1, 3) == "PNG");
}

BOOST_AUTO_TEST_SUITE_END()
