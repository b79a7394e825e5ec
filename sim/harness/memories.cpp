// Makes $readmem read what Yosys would. It goes before Verilator's C++, in the same unit.
//
// +stimulus names a file in the work folder. There user0, user1 and so on are links to the folders
// of the user's Verilog, and the file `memories` gets the name of each file that $readmem opens.
#include <sys/stat.h>

#include <cctype>
#include <cstdio>
#include <set>
#include <string>

#include "verilated.h"

namespace {

std::string work_folder() {
  const std::string plusarg = Verilated::commandArgsPlusMatch("stimulus=");
  return plusarg.substr(0, plusarg.rfind('/') + 1).erase(0, plusarg.find('=') + 1);
}

// The first link that has the file behind it, or nothing.
std::string link_to(const std::string& name) {
  struct stat status {};
  for (int n = 0; name[0] != '/'; ++n) {
    std::string link = "user" + std::to_string(n) + "/";
    const std::string folder = work_folder() + link;
    if (stat(folder.c_str(), &status) != 0) break;
    if (stat((folder + name).c_str(), &status) == 0 && S_ISREG(status.st_mode)) return link;
  }
  return "";
}

void list_memory(const std::string& name) {
  static std::set<std::string> listed;
  if (!listed.insert(name).second) return;
  if (std::FILE* list = std::fopen((work_folder() + "memories").c_str(), "a")) {
    std::fprintf(list, "%s\n", name.c_str());
    std::fclose(list);
  }
}

// Verilator 5.006 drops a last word that nothing follows, so such a file is read from a copy.
std::string with_line_end(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) return path;
  std::string result = path;
  if (std::fseek(file, -1, SEEK_END) == 0 && std::isspace(std::fgetc(file)) == 0) {
    result = work_folder() + "copy of " + path.substr(path.rfind('/') + 1);
    std::rewind(file);
    if (std::FILE* copy = std::fopen(result.c_str(), "wb")) {
      for (int byte = std::fgetc(file); byte != EOF; byte = std::fgetc(file))
        std::fputc(byte, copy);
      std::fputc('\n', copy);
      std::fclose(copy);
    }
  }
  std::fclose(file);
  return result;
}

}  // namespace

// Looks beside the user's Verilog, and then in the current folder.
void read_memory(bool hex, int bits, QData depth, int lowest, const std::string& name, void* memory,
                 QData start, QData end) {
  const std::string link = link_to(name);
  list_memory(link + name);
  const std::string path = with_line_end(link.empty() ? name : work_folder() + link + name);
  VL_READMEM_N(hex, bits, depth, lowest, path, memory, start, end);
}

#define VL_READMEM_N read_memory
