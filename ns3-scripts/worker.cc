// flowtruth's ns-3 worker: runs any scenario that it is given as data. See docs/protocol.md.
// This source is under the MIT licence; the program links ns-3, which is under the GPL.
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "supervisor.h"

namespace flowtruth {
namespace {

// The result appears whole or not at all, also when two machines write it on a shared directory.
void WriteAtomically(const std::string& path, const std::string& text) {
  std::string partial = path + ".partial-XXXXXX";
  const int file = Checked(mkstemp(partial.data()), partial.c_str());
  try {
    // mkstemp makes a private file; the user's umask should decide.
    const mode_t mask = umask(0);
    Checked(fchmod(file, 0666 & ~mask), path.c_str());
    for (size_t at = 0; at < text.size();) {
      const size_t bytes = std::min(text.size() - at, size_t{1} << 20);
      at += Checked(static_cast<int>(write(file, &text[at], bytes)), path.c_str());
    }
    Checked(fsync(file), path.c_str());
    Checked(close(file), path.c_str());
    Checked(std::rename(partial.c_str(), path.c_str()), path.c_str());
  } catch (const std::system_error&) {
    unlink(partial.c_str());
    throw;
  }
}

int RunFile(const std::string& request_path, const std::string& result_path) {
  const std::ifstream in(request_path);
  Checked(in ? 0 : -1, request_path.c_str());
  std::ostringstream request;
  request << in.rdbuf();
  WriteAtomically(result_path, Simulate(request.str()));
  return 0;
}

// Through these, the user's shell could change any setting behind the scenario's back. ns-3 reads
// some before main, so the program starts again without them.
void ShedNs3Variables(char** argv) {
  std::vector<char*> kept;
  bool any_shed = false;
  for (char** variable = environ; *variable != nullptr; variable++) {
    if (std::string_view(*variable).substr(0, 3) == "NS_") {
      any_shed = true;
    } else {
      kept.push_back(*variable);
    }
  }
  if (any_shed) {
    kept.push_back(nullptr);
    Checked(execve("/proc/self/exe", argv, kept.data()), "starting again without NS_ variables");
  }
}

int Main(const std::vector<std::string>& words) {
  if (words.size() == 1 && words[0] == "--serve") {
    return Serve();
  }
  if (words.size() == 3 && words[0] == "--file") {
    return RunFile(words[1], words[2]);
  }
  std::cerr << "usage: flowtruth-ns3 --file REQUEST RESULT | --serve\n";
  return 2;
}

}  // namespace
}  // namespace flowtruth

int main(int argc, char** argv) {
  int status = 1;
  try {
    flowtruth::ShedNs3Variables(argv);
    status = flowtruth::Main(std::vector<std::string>(argv + 1, argv + argc));
  } catch (const std::exception& fault) {
    std::cerr << "flowtruth-ns3: " << fault.what() << '\n';
  }
  // Skips ns-3's static destructors, which would take the network apart.
  _exit(status);
}
