#include "lab/model/model_file.hpp"

#include "lab/files/input_error.hpp"
#include "lab/model/gltf.hpp"
#include "lab/model/obj.hpp"
#include "support/io/files.hpp"
#include "support/io/foreign_formats.hpp"
#include "support/io/named_files.hpp"

namespace lab {

using namespace billboard::detail;

bool isModelFile(const std::filesystem::path& file) {
    const std::string extension = lowerExtension(file);
    return extension == ".gltf" || extension == ".glb" || extension == ".obj";
}

Mesh loadModel(const std::filesystem::path& file, std::vector<std::filesystem::path>& filesRead) {
    constexpr std::size_t maxModelMebibytes = 512;
    constexpr std::size_t maxBytesBeside = std::size_t{1} << 30U;
    filesRead.push_back(file);
    refuseForeignFormat(file);
    std::size_t bytesBeside = 0;
    const BesideReader readBeside = [&](const std::string& path) {
        if (!isLocalName(path)) {
            throw inputError("it names " + path.substr(0, 120) + ", and a model reads only local files");
        }
        if (bytesBeside > maxBytesBeside) {
            throw inputError("its files are over the limit of 1 GiB");
        }
        std::string content = readFile(filesRead.emplace_back(findNamedFile(file, path)), maxModelMebibytes);
        bytesBeside += content.size();
        return content;
    };
    return (lowerExtension(file) == ".obj" ? readObj : readGltf)(readFile(file, maxModelMebibytes),
                                                                 toUtf8(file), readBeside);
}

} // namespace lab
