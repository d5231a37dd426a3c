#pragma once

/// Makes the file at `path` the bytes from `name` up to `name_end`, with a zero after them. The assembler reads
/// it, which is far quicker than compiling an array.
#define LINDEN_EMBED(name, path)                                                                       \
    asm(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n" #name "_end: .byte 0\n.popsection"); \
    extern "C" const char name[], name##_end[]
