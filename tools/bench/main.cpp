#include <exception>
#include <iostream>
#include <vector>

#include "rivals.hpp"

int main(int argc, char** argv) {
  using namespace rkproof::bench;
  const std::vector<std::string> words(argv + 1, argv + argc);
  try {
    if (words.size() == 2 && words[0] == "flint") {
      std::cout << flint_rank_and_powers(std::stoi(words[1])) << '\n';
    } else if (words.size() == 3 && words[0] == "mpfr") {
      std::cout << mpfr_tree_loop(words[1], std::stoi(words[2])) << '\n';
    } else if (words.size() == 3 && words[0] == "steps") {
      const StepSeconds seconds = time_steps(std::stoi(words[1]), words[2] == "many");
      std::cout << seconds.taylor << ' ' << seconds.dense << '\n';
    } else {
      std::cerr << "Usage: rkproof-rivals flint R | mpfr FILE ORDER | steps R few|many\n";
      return 2;
    }
  } catch (const std::exception& error) {
    std::cerr << "rkproof-rivals: " << error.what() << '\n';
    return 1;
  }
  return 0;
}
