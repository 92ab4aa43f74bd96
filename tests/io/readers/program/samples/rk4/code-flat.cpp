constexpr std::array<double, 16> kA{{0, 0, 0, 0, .5, 0, 0, 0, 0, .5, 0, 0, 0, 0, 1, 0}};
const std::vector<double> kB = std::vector<double>{1. / 6, 1. / 3, static_cast<double>(1) / 3, 1. / 6};
