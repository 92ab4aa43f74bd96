// Each file in samples/METHOD/ spells that method, in the layout that starts the file's name.

#include <algorithm>
#include <map>

#include "reading.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(read_samples)

struct Sample {
  std::string name;
  std::string bytes;
  std::string values;
  std::string nodes;
};

std::vector<Sample> all_samples() {
  const std::map<std::string, std::pair<std::string, std::string>> methods{
      {"rk4", {"0 0 0 0; 1/2 0 0 0; 0 1/2 0 0; 0 0 1 0 | 1/6 1/3 1/3 1/6", "0 1/2 1/2 1"}},
      {"bs32",
       {"0 0 0 0; 1/2 0 0 0; 0 3/4 0 0; 2/9 1/3 4/9 0 | 2/9 1/3 4/9 0 | 7/24 1/4 1/3 1/8",
        "0 1/2 3/4 1"}},
      {"gauss2", {"1/4 1/4-sqrt(3)/6; 1/4+sqrt(3)/6 1/4 | 1/2 1/2", "1/2-sqrt(3)/6 1/2+sqrt(3)/6"}},
  };
  std::vector<Sample> samples;
  for (const auto& [method, expected] : methods) {
    for (const char* folder : {"tests/io/readers/samples", "tests/io/readers/program/samples"}) {
      for (const auto& file : std::filesystem::directory_iterator(source_path(folder) / method)) {
        samples.push_back({file.path().filename().string(), read_file(file.path()), expected.first,
                           expected.second});
      }
    }
  }
  BOOST_TEST_REQUIRE(samples.size() > 50U);
  return samples;
}

void require_reads_as(const Sample& sample, const std::string& bytes) {
  BOOST_TEST_CONTEXT(sample.name << ":\n" << bytes) {
    const FileTable table = only_table(bytes);
    const auto& tableau = std::get<Tableau>(table.content);
    BOOST_TEST(sample.name.starts_with(table.layout));
    BOOST_TEST(values_of(tableau) == sample.values);
    if (!tableau.c.empty()) BOOST_TEST(values_of(tableau.c) == sample.nodes);
  }
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t k = text.find(from); k != std::string::npos;
       k = text.find(from, k + to.size())) {
    text.replace(k, from.size(), to);
  }
  return text;
}

/// The characters of UTF-8 below U+10000, in units of `width` bytes.
std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (std::size_t k = 0; k < text.size();) {
    const auto lead = static_cast<unsigned char>(text[k++]);
    unsigned code = lead < 0x80 ? lead : lead & (lead < 0xe0 ? 0x1fU : 0x0fU);
    for (; k < text.size() && (text[k] & 0xc0) == 0x80; ++k) code = code << 6U | (text[k] & 0x3f);
    std::string unit(width, '\0');
    for (std::size_t byte = 0; byte < width; ++byte)
      unit[byte] = static_cast<char>(code >> (8 * byte));
    if (big_endian) std::ranges::reverse(unit);
    bytes += unit;
  }
  return bytes;
}

BOOST_AUTO_TEST_CASE(each_reads_as_its_method) {
  for (const Sample& sample : all_samples()) {
    require_reads_as(sample, sample.bytes);
    BOOST_TEST(values_of(only_tableau(sample.bytes, only_table(sample.bytes).layout)) ==
               sample.values);
  }
}

BOOST_AUTO_TEST_CASE(however_it_is_saved) {
  for (const Sample& sample : all_samples()) {
    const std::string& text = sample.bytes;
    const std::string marked = "\ufeff" + text;
    for (const std::string& bytes :
         {marked, widened(marked, 2, false), widened(marked, 2, true), widened(text, 2, false),
          widened(marked, 4, false), replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"),
          replaced(text, "-", "−"), replaced(text, " ", "\u00a0"), replaced(text, "\n", "  \n"),
          text.substr(0, text.size() - 1), text + "\n\n\x1a"}) {
      require_reads_as(sample, bytes);
    }
  }
}

BOOST_AUTO_TEST_CASE(with_empty_rows_or_a_title) {
  for (const Sample& sample : all_samples()) {
    if (sample.name.starts_with("json") || sample.bytes.starts_with("sep=")) continue;
    require_reads_as(sample, "Coefficients of a 4-stage method (Smith, 1969)\n\n" + sample.bytes);
    if (!sample.name.starts_with("code"))
      require_reads_as(sample, replaced(sample.bytes, "\n", "\n\n"));
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_value_is_read_as_it_stands) {
  int changed = 0;
  for (const Sample& sample : all_samples()) {
    for (const std::string value : {"1/2", "1/3", "3/4"}) {
      for (std::size_t k = sample.bytes.find(value); k != std::string::npos;
           k = sample.bytes.find(value, k + 1)) {
        if (k >= 2 && sample.bytes.compare(k - 2, 2, "^(") == 0) continue;
        std::string bytes = sample.bytes;
        bytes[k] = '7';
        BOOST_TEST_CONTEXT(sample.name << ":\n" << bytes) {
          const Tableau tableau = only_tableau(bytes);
          const std::string values = values_of(tableau);
          BOOST_TEST(std::ranges::count(values, ' ') == std::ranges::count(sample.values, ' '));
          BOOST_TEST((values != sample.values || values_of(tableau.c) != sample.nodes));
        }
        ++changed;
      }
    }
  }
  BOOST_TEST(changed > 100);
}

BOOST_AUTO_TEST_CASE(latin_1_and_windows_1252) {
  const Tableau tableau =
      only_tableau("M\xe9thode \x96 2\n0 |\n1 | \x96\xbd\n---\n  |\xa0\xbd \xbd\n");
  BOOST_TEST(tableau.name == "Méthode - 2");
  BOOST_TEST(values_of(tableau) == "0 0; -1/2 0 | 1/2 1/2");
}

BOOST_AUTO_TEST_SUITE_END()
