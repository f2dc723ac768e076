# Writes OUTPUT, a C++ file in which FUNCTION returns FILES, named relative to ROOT.
set(arrays "")
set(entries "")
set(index 0)
foreach(file IN LISTS FILES)
    file(RELATIVE_PATH name ${ROOT} ${file})
    file(READ ${file} hex HEX)
    # Numbers, since MSVC limits the length of a string literal.
    string(REGEX REPLACE "(................................)" "\\1\n" hex "${hex}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${hex}")
    string(APPEND arrays "static const unsigned char file${index}[] = {\n${bytes}0};\n")
    string(APPEND entries "{\"${name}\", {reinterpret_cast<const char*>(file${index}), sizeof file${index} - 1}},\n")
    math(EXPR index "${index} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"${HEADER}\"\n${arrays}"
     "std::span<const billboard::detail::EmbeddedFile> ${FUNCTION}() {\n"
     "static const billboard::detail::EmbeddedFile files[] = {\n${entries}};\nreturn files;\n}\n")
