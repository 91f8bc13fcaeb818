"""The C API from Python, by ctypes. It needs a shared build.

Usage: python3 binding.py [path/to/librexam.so]
"""

import ctypes
import sys
import weakref
from ctypes import POINTER, byref, c_char_p, c_size_t, c_void_p


class Span(ctypes.Structure):
    _fields_ = (("begin", c_size_t), ("end", c_size_t))


class Error(ctypes.Structure):
    _fields_ = (("span", Span), ("source", ctypes.c_int), ("message", ctypes.c_char * 256))


UNSET = c_size_t(-1).value
NO_MATCH = 1
TEXT = (c_char_p, c_size_t)
ERROR = POINTER(Error)

lib = ctypes.CDLL(sys.argv[1] if len(sys.argv) > 1 else "librexam.so")
lib.rexam_options_new.restype = c_void_p
lib.rexam_options_free.argtypes = (c_void_p,)
lib.rexam_options_set_dialect.argtypes = (c_void_p, c_char_p, ERROR)
lib.rexam_compile.argtypes = (*TEXT, c_void_p, POINTER(c_void_p), ERROR)
lib.rexam_regex_free.argtypes = (c_void_p,)
lib.rexam_group_count.argtypes = (c_void_p,)
lib.rexam_group_count.restype = c_size_t
lib.rexam_find.argtypes = (c_void_p, *TEXT, c_size_t, POINTER(Span), c_size_t, ERROR)


def call(function: str, *arguments: object) -> int:
    error = Error()
    status: int = getattr(lib, function)(*arguments, byref(error))
    if status < 0:
        raise ValueError(error.message.decode())
    return status


class Regex:
    def __init__(self, pattern: str, dialect: str = "union") -> None:
        self._handle = c_void_p()
        text = pattern.encode()
        options = lib.rexam_options_new()
        try:
            call("rexam_options_set_dialect", options, dialect.encode())
            call("rexam_compile", text, len(text), options, byref(self._handle))
        finally:
            lib.rexam_options_free(options)
        weakref.finalize(self, lib.rexam_regex_free, self._handle)

    def find(self, subject: str) -> list[str | None] | None:
        """The first match and its groups."""
        text = subject.encode()
        spans = (Span * (lib.rexam_group_count(self._handle) + 1))()
        if call("rexam_find", self._handle, text, len(text), 0, spans, len(spans)) == NO_MATCH:
            return None
        return [None if s.begin == UNSET else text[s.begin : s.end].decode() for s in spans]


print(Regex(r"(\w+)(!)?").find("café"))  # prints: ['café', 'café', None]
print(Regex(r"\w+", "go").find("café"))  # prints: ['caf']
try:
    Regex("(?=a)", "go")
except ValueError as error:
    print(error)  # prints: go has no lookahead
