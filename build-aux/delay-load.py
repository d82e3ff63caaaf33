"""Write x86-64 stubs that load a shared library only when one of its functions is first called.

Usage: delay-load.py OUTPUT.s LIBRARY... -- COMPILER...

Loading the libraries for pictures, spreadsheets and linear programs takes ten times as long as most
puzzles do, and most commands need none of them. The linker drops the stubs that nothing calls. It
still links in the ordinary way any library that is missing here, or whose data is used.
"""

import re
import subprocess
import sys
from pathlib import Path

ARGUMENTS = ["rax", "rdi", "rsi", "rdx", "rcx", "r8", "r9"]

# A stub comes here with r11 at its record: the address to jump to, its library and its name.
FIRST_CALL = "\n".join(
    [
        ".text",
        "first_call:",
        *(f"push %{register}" for register in ARGUMENTS),
        "sub $128, %rsp",
        *(f"movups %xmm{i}, {16 * i}(%rsp)" for i in range(8)),
        "mov %r11, %rdi",
        "call delayed_resolve",
        "mov %rax, %r11",
        *(f"movups {16 * i}(%rsp), %xmm{i}" for i in range(8)),
        "add $128, %rsp",
        *(f"pop %{register}" for register in reversed(ARGUMENTS)),
        "jmp *%r11",
        '.section .note.GNU-stack,"",@progbits',
    ]
)

STUB = """
.section .text.{name},"ax",@progbits
.globl {name}
.hidden {name}
.type {name},@function
{name}: lea 1f(%rip), %r11
jmp *(%r11)
.section .data.{name},"aw",@progbits
.balign 8
1: .quad first_call, 2f, 3f
2: .asciz "{soname}"
3: .asciz "{name}"
"""


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def stubs_for(library: str, compiler: list[str]) -> str:
    path = output_of(*compiler, f"-print-file-name=lib{library}.so").strip()
    if not Path(path).is_file():
        return ""
    listing = output_of("readelf", "--wide", "--dynamic", "--dyn-syms", path)
    soname = re.findall(r"\(SONAME\).*\[(.*)\]", listing)[0]
    names = re.findall(r" FUNC +GLOBAL +DEFAULT +\d+ ([A-Za-z]\w*)(?:@@.*)?$", listing, re.MULTILINE)
    return "".join(STUB.format(name=name, soname=soname) for name in sorted(names))


def main() -> None:
    split = sys.argv.index("--")
    stubs = (stubs_for(library, sys.argv[split + 1 :]) for library in sys.argv[2:split])
    Path(sys.argv[1]).write_text(FIRST_CALL + "".join(stubs))


if __name__ == "__main__":
    main()
