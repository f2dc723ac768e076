# Writes OUTPUT, a C++ file in which FUNCTION returns FILES, named relative to ROOT. STYLE says how the bytes get in:
# `incbin` has the assembler read them, which takes no time; `string` is a literal; `numbers` is an array, which is
# slowest but has no length limit in MSVC.
string(MAKE_C_IDENTIFIER ${FUNCTION} prefix)
set(arrays "")
set(entries "")
set(index 0)
foreach(file IN LISTS FILES)
    file(RELATIVE_PATH name ${ROOT} ${file})
    file(SIZE ${file} size)
    set(array ${prefix}${index})
    if(STYLE STREQUAL incbin AND NOT file MATCHES "[\"\\]")
        file(SHA256 ${file} hash) # So that a compiler cache sees the file change.
        string(APPEND arrays "static_assert(sizeof \"${hash}\" > 0);\n"
            "asm(\".pushsection .rodata\\n.balign 16\\n${array}: .incbin \\\"${file}\\\"\\n.byte 0\\n.popsection\");\n"
            "extern \"C\" __attribute__((visibility(\"hidden\"))) const char ${array}[];\n")
    else()
        file(READ ${file} hex HEX)
        if(STYLE STREQUAL string)
            string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
            string(APPEND arrays "static const char ${array}[] = \"${bytes}\";\n")
        else()
            string(REGEX REPLACE "(................................)" "\\1\n" hex "${hex}")
            string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${hex}")
            string(APPEND arrays "static const unsigned char ${array}[] = {\n${bytes}0};\n")
        endif()
    endif()
    string(APPEND entries "{\"${name}\", {reinterpret_cast<const char*>(${array}), ${size}}},\n")
    math(EXPR index "${index} + 1")
endforeach()

# Declared here, because the header that declares it for its callers may take seconds to compile.
string(REGEX MATCH "(.*)::(.*)" parts ${FUNCTION})
file(WRITE ${OUTPUT} "#include \"support/io/files.hpp\"\n${arrays}namespace ${CMAKE_MATCH_1} {\n"
     "std::span<const billboard::detail::EmbeddedFile> ${CMAKE_MATCH_2}() {\n"
     "static const billboard::detail::EmbeddedFile files[] = {\n${entries}};\nreturn files;\n}\n}\n")
